#--- asked.rb
Report = Struct.new(:rows) do
  def stable? = p(rows.equal?(rows))
end
#--- breaker.rb
class Safe < Report
  def rows = super.dup
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Safe.new([]).stable?
