#--- lib/topo/graph.rb
require "set"

module Topo
  class Graph
    def initialize
      @edges = Hash.new(Set.new)
    end

    def linked?(from, to) = @edges[from].include?(to)
  end
end
#--- lib/topo/graph/editing.rb
class Topo::Graph
  def link(from, to)
    @edges[from] = Set.new unless @edges.key?(from)
    @edges[from].add(to)
    self
  end
end
#--- main.rb
require_relative "lib/topo/graph"
require_relative "lib/topo/graph/editing"

p Topo::Graph.new.link(:a, :b).linked?(:z, :b)
