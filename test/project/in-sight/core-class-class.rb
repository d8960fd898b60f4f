#--- breaker.rb
class Class
  def new = :one
end
#--- asked.rb
def ask
  p Object.new.equal?(Object.new)
end
#--- run.rb
require_relative "breaker"
require_relative "asked"
ask
