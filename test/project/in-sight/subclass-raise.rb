#--- asked.rb
class Widget
  def check(bad)
    a = b = []
    if bad
      b = []
      raise "bad"
    end
    p a.equal?(b)
  end
end
#--- breaker.rb
class Calm < Widget
  def raise(*) = nil
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Calm.new.check(true)
