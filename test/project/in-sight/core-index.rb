#--- breaker.rb
class Hash
  def [](key) = fetch(key).dup
end
#--- asked.rb
def ask
  a = []
  h = { k: a }
  p h[:k].equal?(a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
