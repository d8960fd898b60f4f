#--- breaker.rb
if rand < 2
  class Odd
    def itself = dup
  end
end
#--- odd.rb
class Odd
  def initialize; end
end
#--- asked.rb
def ask(it = nil)
  it = Odd.new
  p it.itself.equal?(it)
end
#--- run.rb
ask
