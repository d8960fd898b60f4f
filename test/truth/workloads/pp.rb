# Puts pp to work.

require "pp"

Point = Struct.new(:x, :y)
Size = Data.define(:width)
cycle = [1]
cycle << cycle
object = Object.new
object.instance_variable_set(:@me, object)
value = { cycle:, "text" => "a\nb", point: Point.new(1..2, nil), size: Size.new([:wide] * 12), object: }
[20, 80].each { |width| PP.pp(value, +"", width) }
PP.singleline_pp(value, +"")
PP.pp("ab".match(/(?<x>a)/), +"")
PrettyPrint.format(+"", 10) { |q| q.group(2, "[", "]") { 5.times { q.text("word"); q.fill_breakable } } }
