#--- breaker.rb
class String
  def to_ary = [dup]
end
#--- asked.rb
def ask
  a = +"a"
  b, = a
  p a.equal?(b)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
