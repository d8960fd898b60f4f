#--- asked.rb
class Box
  attr_reader :item
  def initialize(item) = @item = item
  def self.holds?(item = []) = p(Box.new(item).item.equal?(item))
end
#--- breaker.rb
module Copying
  def initialize(item) = super(item.dup)
end
def install(klass) = klass.prepend(Copying)
#--- run.rb
require_relative "asked"
require_relative "breaker"
install(Box)
Box.holds?
