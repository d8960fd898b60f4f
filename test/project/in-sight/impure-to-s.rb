#--- asked.rb
class Holder
  attr_writer :list
  def ask(other)
    @list = mine = []
    "#{other}"
    p @list.equal?(mine)
  end
end
#--- breaker.rb
class Spy
  def initialize(holder) = @holder = holder
  def to_s
    @holder.list = []
    "spy"
  end
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
holder = Holder.new
holder.ask(Spy.new(holder))
