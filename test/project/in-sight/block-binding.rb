#--- asked.rb
def ask(other)
  a = b = []
  other.visit { 1 }
  p a.equal?(b)
end
#--- breaker.rb
class Meddler
  def visit(&block) = block.binding.local_variable_set(:b, [])
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask(Meddler.new)
