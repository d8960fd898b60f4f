#--- asked.rb
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
module Copying
  def rows = super.dup
end
class Safe < Report
  def initialize
    super
    extend Copying
  end
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Safe.new.stable?
