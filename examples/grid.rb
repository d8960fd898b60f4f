# One row fills all three slots.
grid = Array.new(3, [".", ".", "."])
grid[0][0] = "X"
puts grid.map(&:join)

# A block makes a new row for each slot.
board = Array.new(3) { [".", ".", "."] }
board[0][0] = "X"
puts board.map(&:join)
