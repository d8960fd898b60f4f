#--- katas/immutable_stack.rb
class Stack
  def initialize(items = [])
    @items = items.freeze
  end

  def push(item)
    Stack.new(@items + [item])
  end
end
#--- katas/mutable_stack.rb
class Stack
  def initialize
    @items = []
  end

  def push(item)
    @items << item
  end

  def size = @items.size
end

stack = Stack.new
stack.push(1)
raise "wrong" unless stack.size == 1
#--- main.rb
require_relative "katas/mutable_stack"

raise "wrong" unless Stack.new.size.zero?
