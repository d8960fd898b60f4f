#--- asked.rb
def ask(it) = p(it.equal?(it))
#--- breaker.rb
class Odd
  def equal?(_) = false
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask(Odd.new)
