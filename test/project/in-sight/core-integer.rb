#--- breaker.rb
class Integer
  def times = self
end
#--- asked.rb
def ask
  a = b = []
  1.times { b = [] }
  p a.equal?(b)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
