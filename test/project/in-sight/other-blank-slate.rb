#--- asked.rb
def ask(it) = p(it.equal?(it))
#--- breaker.rb
class Proxy
  instance_methods.each { |name| undef_method name unless name.match?(/^__|object_id/) }
  def method_missing(name, *args) = [].__send__(name, *args)
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask(Proxy.new)
