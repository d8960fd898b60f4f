# Puts delegate to work.

require "delegate"
require "forwardable"

list = SimpleDelegator.new([1])
list << 2
[list.dup, list.clone, list == [1, 2], list.respond_to?(:size), list.methods, Marshal.load(Marshal.dump(list))]
Class.new(DelegateClass(Hash)).new({ a: 1 }).dup.freeze.fetch(:a)

class Line
  extend Forwardable
  def_delegators :@people, :push, :size
  delegate first: :@people
  def initialize = @people = []
end
Line.new.push(1)
