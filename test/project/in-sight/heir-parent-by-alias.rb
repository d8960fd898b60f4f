#--- asked.rb
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
Base = Report
class Safe < Base
  def rows = super.dup
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Safe.new.stable?
