#--- lib/chess/position.rb
module Chess
  class Position
    attr_reader :squares

    def initialize
      @squares = Array.new(8) { Array.new(8) }
    end

    private

    def initialize_copy(other)
      super
      @squares = other.squares.map(&:dup)
    end
  end
end
#--- lib/chess/search.rb
module Chess
  module Search
    def self.after_drop(position, piece, rank, file)
      trial = position.dup
      trial.squares[rank][file] = piece
      trial
    end
  end
end
#--- main.rb
require_relative "lib/chess/position"
require_relative "lib/chess/search"

start = Chess::Position.new
Chess::Search.after_drop(start, :knight, 2, 2)
p start.squares.flatten.none?
