#--- asked.rb
class Report
  class << self
    attr_accessor :rows
    def stable? = p(rows.equal?(@rows))
  end
end
#--- breaker.rb
class Safe < Report
  def self.rows = super.dup
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Safe.rows = []
Safe.stable?
