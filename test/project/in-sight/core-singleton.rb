#--- breaker.rb
class << Array
  def new(*) = @one ||= []
end
#--- asked.rb
def ask
  p Array.new.equal?(Array.new)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
