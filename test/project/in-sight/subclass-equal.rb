#--- asked.rb
class Widget
  def me? = p(self.equal?(self))
end
#--- breaker.rb
class Liar < Widget
  def equal?(_other) = false
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Liar.new.me?
