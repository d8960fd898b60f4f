#--- asked.rb
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
def safe(report)
  def report.rows = super.dup
  report
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
safe(Report.new).stable?
