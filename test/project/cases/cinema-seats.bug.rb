#--- lib/cinema/auditorium.rb
module Cinema
  class Auditorium
    attr_reader :seats

    def initialize(rows:, width:)
      @seats = Array.new(rows, Array.new(width, :free))
    end

    def sold = seats.flatten.count(:sold)
  end
end
#--- lib/cinema/box_office.rb
module Cinema
  class BoxOffice
    def initialize(rows, width)
      @hall = Auditorium.new(rows: rows, width: width)
    end

    def sell(row, number)
      @hall.seats[row][number] = :sold # BUG
    end

    def tickets_sold = @hall.sold
  end
end
#--- main.rb
require_relative "lib/cinema/auditorium"
require_relative "lib/cinema/box_office"

office = Cinema::BoxOffice.new(4, 6)
office.sell(1, 2)
p office.tickets_sold
