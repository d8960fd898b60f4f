# Array.new(3, row) puts one row in all three slots.
grid = Array.new(3, [".", ".", "."])
grid[0][0] = "X"
puts grid.map(&:join)

# A block runs once for each slot, so these are three rows.
board = Array.new(3) { [".", ".", "."] }
board[0][0] = "X"
puts board.map(&:join)
