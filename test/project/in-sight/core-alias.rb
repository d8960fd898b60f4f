#--- breaker.rb
class Array
  alias_method :sort, :sort!
end
#--- asked.rb
def ask
  a = [2, 1]
  p a.sort.equal?(a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
