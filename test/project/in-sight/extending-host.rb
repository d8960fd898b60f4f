#--- asked.rb
module Rows
  attr_reader :rows
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
class Host
  extend Rows
  def self.rows = []
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Host.stable?
