#--- lib/transit/fare_table.rb
module Transit
  class FareTable
    attr_reader :route

    def initialize(from, to, price)
      @route = [from, to]
      @fares = { @route => price }
    end

    def price(from, to) = @fares[[from, to]]
  end
end
#--- lib/transit/return_ticket.rb
module Transit
  class ReturnTicket
    def initialize(table)
      @table = table
    end

    def label
      @table.route.reverse.join(" to ")
    end
  end
end
#--- main.rb
require_relative "lib/transit/fare_table"
require_relative "lib/transit/return_ticket"

table = Transit::FareTable.new("Leeds", "York", 12)
puts Transit::ReturnTicket.new(table).label
p table.price("Leeds", "York")
