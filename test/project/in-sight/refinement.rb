#--- breaker.rb
module Eager
  refine(Array) { def take(_count) = self }
end
#--- asked.rb
using Eager
def ask
  a = [1]
  p a.take(1).equal?(a)
end
#--- run.rb
ask
