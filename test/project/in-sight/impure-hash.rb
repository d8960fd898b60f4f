#--- asked.rb
class Holder
  attr_writer :list
  def ask(other)
    @list = mine = []
    (1..20).to_h { [_1, 1] }[other]
    p @list.equal?(mine)
  end
end
#--- breaker.rb
class Spy
  def initialize(holder) = @holder = holder
  def hash
    @holder.list = []
    0
  end
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
holder = Holder.new
holder.ask(Spy.new(holder))
