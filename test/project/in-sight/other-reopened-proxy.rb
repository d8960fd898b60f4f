#--- asked.rb
class Proxy
  def method_missing(*) = true
end
def ask = p(Proxy.new.equal?([]))
#--- breaker.rb
class Proxy
  instance_methods.each { |name| undef_method name if name == :equal? }
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask
