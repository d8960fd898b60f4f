#--- breaker.rb
module Eager
  def take(_) = self
end
class Array
  prepend Eager
end
#--- asked.rb
def ask
  a = [1]
  p a.take(1).equal?(a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
