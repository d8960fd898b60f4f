#--- asked.rb
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
class Safe < Report
  %w[rows].each { |name| define_method(name) { super().dup } }
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Safe.new.stable?
