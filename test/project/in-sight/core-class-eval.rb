#--- breaker.rb
String.class_eval do
  def upcase = self
end
#--- asked.rb
def ask
  a = +"a"
  p a.upcase.equal?(a)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
