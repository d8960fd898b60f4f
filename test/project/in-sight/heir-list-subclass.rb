#--- asked.rb
class List < Array
  def same? = p(push(1).equal?(self))
end
#--- breaker.rb
class Odd < List
  def push(*) = dup
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Odd.new.same?
