#--- lib/cinema/layout.rb
module Cinema
  module Layout
    def self.blank(rows, seats)
      Array.new(rows) { Array.new(seats, :free) }
    end
  end
end
#--- lib/cinema/screening.rb
module Cinema
  class Screening
    attr_reader :seats

    def initialize
      @seats = Layout.blank(2, 2)
    end

    def book(row, seat)
      seats[row][seat] = :taken
    end
  end
end
#--- main.rb
require_relative "lib/cinema/layout"
require_relative "lib/cinema/screening"

s = Cinema::Screening.new
s.book(0, 1)
p s.seats
