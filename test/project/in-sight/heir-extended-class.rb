#--- asked.rb
class Widget
  def self.pair = p(new.equal?(new))
end
#--- breaker.rb
module Once
  def new = @one ||= super
end
class Only < Widget
  extend Once
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Only.pair
