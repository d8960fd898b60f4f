#--- asked.rb
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
class Safe < Report
  class_eval "def rows = super.dup"
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Safe.new.stable?
