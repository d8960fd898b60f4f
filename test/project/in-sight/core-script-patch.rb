#--- breaker.rb
class Array
  def take(_count) = self
end
require_relative "asked"
$stdout.sync = true
#--- asked.rb
a = [1]
p a.take(1).equal?(a)
