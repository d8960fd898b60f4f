# Puts matrix to work.

require "matrix"

matrix = Matrix[[4, 1, 2], [1, 3, 0], [2, 0, 5]]
[matrix * matrix, matrix + Matrix.identity(3), matrix.transpose, matrix.inverse, matrix**3, matrix.rank]
[matrix.determinant, matrix.minor(0..1, 0..1), matrix.first_minor(0, 0), matrix.hstack(matrix), matrix.vstack(matrix)]
copy = matrix.dup
copy[0, 0] = 9
copy[1, 0..1] = Vector[7, 8]
copy.map!(:diagonal) { _1 + 1 }
[copy.each_with_index.to_a, copy.row_vectors, copy.to_a, copy.freeze, Matrix.build(2) { |row, column| row + column }]
Matrix.diagonal(1, 2).column(0).dup.map!(&:succ).inner_product(Vector[1, 2])
