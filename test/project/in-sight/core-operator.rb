#--- breaker.rb
class Array
  def +(other) = concat(other)
end
#--- asked.rb
def ask
  a = b = [1]
  b += [2]
  p a.equal?(b)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
