#--- lib/maze/levels.rb
module Maze
  module Levels
    OPENING = [[0, 0], [0, 1]].freeze

    module_function

    def opening = OPENING.dup
  end
end
#--- lib/maze/session.rb
class Maze::Session
  attr_reader :cells

  def initialize
    @cells = Maze::Levels.opening.map(&:dup)
  end

  def visit(row, col)
    @cells[row][col] = 9
  end
end
#--- main.rb
require_relative "lib/maze/levels"
require_relative "lib/maze/session"

Maze::Session.new.visit(0, 0)
p Maze::Session.new.cells
