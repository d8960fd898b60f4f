# Puts tsort to work.

require "tsort"

Graph = Struct.new(:edges) do
  include TSort
  def tsort_each_node(&) = edges.each_key(&)
  def tsort_each_child(node, &) = edges.fetch(node).each(&)
end
Graph.new({ "a" => %w[b c], "b" => %w[c], "c" => [] }).tsort
cyclic = Graph.new({ [1] => [[2]], [2] => [[3], [1]], [3] => [] })
cyclic.strongly_connected_components
cyclic.each_strongly_connected_component_from([1]).to_a
begin
  cyclic.tsort
rescue TSort::Cyclic => error
  error.message
end
