#--- asked.rb
module Rows
  attr_reader :rows
  def stable? = p(rows.equal?(@rows))
end
#--- breaker.rb
class Host
  include Rows
  def rows = []
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Host.new.stable?
