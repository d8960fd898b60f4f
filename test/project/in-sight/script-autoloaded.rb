#--- asked.rb
module Registry
  def self.register(handler, fallback = handler) = p(handler.equal?(fallback))
end
Registry.register(Object.new)
#--- breaker.rb
Registry.register(Object.new, Object.new)
