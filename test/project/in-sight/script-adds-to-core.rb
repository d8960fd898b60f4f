#--- asked.rb
class Array
  def pair(other = self) = p(self.equal?(other))
end
[].pair
#--- breaker.rb
[].pair([])
