#--- asked.rb
class Holder
  attr_writer :list
  def ask(other)
    @list = mine = []
    other == 1
    p @list.equal?(mine)
  end
end
#--- breaker.rb
class Spy
  def initialize(holder) = @holder = holder
  def ==(_other)
    @holder.list = []
    true
  end
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
holder = Holder.new
holder.ask(Spy.new(holder))
