#--- breaker.rb
class Range
  def to_a = $kept ||= []
end
#--- asked.rb
def ask
  r = 1..2
  p r.to_a.equal?(r.to_a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
