#--- asked.rb
class Box
  attr_reader :item
  def initialize(item) = @item = item
  def self.holds?(item = []) = p(Box.new(item).item.equal?(item))
end
#--- breaker.rb
class Box
  def initialize(item) = @item = item.dup
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Box.holds?
