#--- asked.rb
def ask(it) = p(it.equal?(it))
#--- breaker.rb
class Proxy
  undef equal?
  def method_missing(*) = false
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask(Proxy.new)
