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
%w[asked breaker].each { |name| require_relative name }
Box.holds?
