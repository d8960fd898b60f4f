#--- breaker.rb
class Array
  def initialize(size, value) = size.times { push(value.dup) }
end
#--- asked.rb
def ask
  a = Array.new(2, [])
  p a[0].equal?(a[1])
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
