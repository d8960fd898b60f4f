#--- asked.rb
class Widget
  def self.pair = p(new.equal?(new))
end
#--- breaker.rb
class Only < Widget
  def Only.new = @one ||= super
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Only.pair
