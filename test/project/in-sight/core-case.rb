#--- breaker.rb
class Symbol
  def ===(_) = true
end
#--- asked.rb
def ask
  a = []
  b = case 1 when :x then a else [] end
  p a.equal?(b)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
