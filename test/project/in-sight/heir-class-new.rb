#--- asked.rb
class Widget
  def pair = p(self.class.new.equal?(self.class.new))
end
#--- breaker.rb
class Only < Widget
  def self.new = @one ||= super
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Only.new.pair
