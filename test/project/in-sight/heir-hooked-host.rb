#--- asked.rb
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
module Copying
  module Methods
  def rows = super.dup
  end
  def self.included(base) = base.prepend(Methods)
end
class Safe < Report
  include Copying
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Safe.new.stable?
