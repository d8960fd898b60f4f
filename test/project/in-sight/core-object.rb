#--- breaker.rb
class Object
  def itself = dup
end
#--- asked.rb
def ask
  a = [1]
  p a.itself.equal?(a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
