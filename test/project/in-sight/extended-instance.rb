#--- asked.rb
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
module Copying
  def rows = super.dup
  def self.report = Report.new.extend(Copying)
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Copying.report.stable?
