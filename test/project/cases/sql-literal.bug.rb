#--- lib/rows/clauses.rb
module Rows
  class Clauses
    def self.limit(sql, count)
      sql << " LIMIT #{Integer(count)}" # BUG
    end
  end
end
#--- lib/rows/recent_orders.rb
# frozen_string_literal: true

module Rows
  class RecentOrders
    def to_sql(count = nil)
      sql = "SELECT * FROM orders"
      Clauses.limit(sql, count) if count
      sql
    end
  end
end
#--- main.rb
require_relative "lib/rows/clauses"
require_relative "lib/rows/recent_orders"

p Rows::RecentOrders.new.to_sql(3)
