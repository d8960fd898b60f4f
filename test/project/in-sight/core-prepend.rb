#--- breaker.rb
module Eager
  def take(_count) = self
end
Array.prepend(Eager)
#--- asked.rb
def ask
  a = [1]
  p a.take(1).equal?(a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
