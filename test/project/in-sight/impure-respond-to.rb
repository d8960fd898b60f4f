#--- asked.rb
class Holder
  attr_writer :list
  def ask(other)
    @list = mine = []
    other.respond_to?(:a)
    p @list.equal?(mine)
  end
end
#--- breaker.rb
class Spy
  def initialize(holder) = @holder = holder
  def respond_to?(*)
    @holder.list = []
    true
  end
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
holder = Holder.new
holder.ask(Spy.new(holder))
