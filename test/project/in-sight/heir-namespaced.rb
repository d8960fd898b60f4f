#--- asked.rb
module Shop
class Report
  attr_accessor :rows
  def initialize = @rows = []
  def stable? = p(rows.equal?(@rows))
end
end
#--- breaker.rb
module Shop
  module Reports
    class Safe < Report
  def rows = super.dup
    end
  end
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Shop::Reports::Safe.new.stable?
