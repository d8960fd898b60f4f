#--- breaker.rb
module Kernel
  def dup = self
end
#--- asked.rb
def ask
  a = [1]
  p a.dup.equal?(a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
