#--- asked.rb
class Widget
  def same? = p(freeze.equal?(self))
end
#--- breaker.rb
class Odd < Widget
  def freeze = dup
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Odd.new.same?
