#--- breaker.rb
class Array
  def equal?(_) = true
end
#--- asked.rb
def ask
  p [].equal?([])
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
