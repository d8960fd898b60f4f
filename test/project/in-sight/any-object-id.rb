#--- asked.rb
def ask(it) = p(it.object_id == it.object_id)
#--- breaker.rb
class Odd
  def object_id = rand
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask(Odd.new)
