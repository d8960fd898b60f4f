#--- asked.rb
class Widget
  def same? = p(tap { 1 }.equal?(self))
end
#--- breaker.rb
class Odd < Widget
  def tap = dup
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Odd.new.same?
