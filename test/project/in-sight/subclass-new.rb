#--- asked.rb
class Widget
  def self.pair = p(new.equal?(new))
end
#--- breaker.rb
class Only < Widget
  def self.new = @only ||= super
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Only.pair
