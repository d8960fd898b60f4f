#--- asked.rb
class Box
  attr_reader :item
  def initialize(item) = @item = item
  def self.holds?(item = []) = p(Box.new(item).item.equal?(item))
end
#--- breaker.rb
require_relative "asked"
class Box
  def item = @item.dup
end
Box.holds?
