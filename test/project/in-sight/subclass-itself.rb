#--- asked.rb
class Widget
  def me? = p(itself.equal?(self))
end
#--- breaker.rb
class Shy < Widget
  def itself = dup
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Shy.new.me?
