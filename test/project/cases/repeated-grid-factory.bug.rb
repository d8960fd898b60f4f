#--- lib/venue/grid.rb
module Venue
  module Grid
    def self.blank(rows, columns)
      Array.new(rows, Array.new(columns))
    end
  end
end
#--- lib/venue/hall.rb
module Venue
  class Hall
    def initialize
      @seats = Grid.blank(4, 6)
    end

    def book(row, column, name)
      @seats[row][column] = name # BUG
    end

    def booked
      @seats.flatten.compact.size
    end
  end
end
#--- main.rb
require_relative "lib/venue/grid"
require_relative "lib/venue/hall"

hall = Venue::Hall.new
hall.book(0, 0, "guest")
raise "wrong" unless hall.booked == 1
