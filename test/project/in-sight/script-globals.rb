#--- breaker.rb
$a = []
$b = []
require_relative "asked"
#--- asked.rb
p $a.equal?($b)
