#--- breaker.rb
class Array
  %i[take].each { |name| define_method(name) { |_| self } }
end
#--- asked.rb
def ask
  a = [1]
  p a.take(1).equal?(a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
