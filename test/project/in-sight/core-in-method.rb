#--- breaker.rb
def patch = Array.define_method(:take) { |_| self }
patch
#--- asked.rb
def ask
  a = [1]
  p a.take(1).equal?(a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
