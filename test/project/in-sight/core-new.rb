#--- breaker.rb
def Hash.new(*) = @one ||= {}
#--- asked.rb
def ask
  p Hash.new.equal?(Hash.new)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
