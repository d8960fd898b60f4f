#--- lib/maze/point.rb
module Maze
  Point = Struct.new(:x, :y) do
    def step_east
      self.x += 1
      self
    end
  end
end
#--- lib/maze/walker.rb
module Maze
  class Walker
    def remembers_start?
      position = Point.new(0, 0)
      seen = { position => true }
      position.step_east # BUG
      seen[position] = true
      seen.key?(Point.new(0, 0))
    end
  end
end
#--- main.rb
require_relative "lib/maze/point"
require_relative "lib/maze/walker"

raise "wrong" unless Maze::Walker.new.remembers_start?
