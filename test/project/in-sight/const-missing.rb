#--- asked.rb
def ask = p(Thing.equal?(Thing))
#--- breaker.rb
def Object.const_missing(_name) = []
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask
