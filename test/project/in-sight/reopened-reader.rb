#--- asked.rb
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
class Report
  def rows = @rows.dup
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Report.new.stable?
