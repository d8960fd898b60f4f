#--- breaker.rb
class Array
  def initialize_copy(other) = concat(other.map(&:dup))
end
#--- asked.rb
def ask
  a = [[]]
  p a.dup[0].equal?(a[0])
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
