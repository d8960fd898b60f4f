#--- asked.rb
def ask(it) = p(it.object_id == it.object_id)
#--- breaker.rb
class Proxy < BasicObject
  def method_missing(*) = ::Object.new.object_id
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask(Proxy.new)
