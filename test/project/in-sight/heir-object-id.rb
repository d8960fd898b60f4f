#--- asked.rb
class Widget
  def same? = p(self.object_id == self.object_id)
end
#--- breaker.rb
class Odd < Widget
  def object_id = rand
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Odd.new.same?
