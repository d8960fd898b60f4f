#--- breaker.rb
def Array(it) = it.dup
#--- asked.rb
def ask
  a = [1]
  p Array(a).equal?(a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
