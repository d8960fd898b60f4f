#--- asked.rb
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
module Copying
  def copied(name) = define_method(name) { super().dup }
end
class Safe < Report
  extend Copying
  copied :rows
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Safe.new.stable?
