#--- asked.rb
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
[1].each do
  class Safe < Report
    def rows = super.dup
  end
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Safe.new.stable?
