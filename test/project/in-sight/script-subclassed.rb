#--- asked.rb
class Pair
  def same?(a, b) = p(a.equal?(b))
end
Pair.new.same?([], [])
#--- breaker.rb
class Twin < Pair
  def go(a = []) = same?(a, a)
end
Twin.new.go
