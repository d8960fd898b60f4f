#--- lib/graph/base.rb
module Graph
  class Base
    def initialize
      @edges = build_table
    end

    def neighbours(node)
      @edges[node]
    end

    private

    def build_table
      Hash.new { |table, node| table[node] = [] }
    end
  end
end
#--- lib/graph/directed.rb
module Graph
  class Directed < Base
    def connect(from, to)
      neighbours(from) << to
      self
    end
  end
end
#--- main.rb
require_relative "lib/graph/base"
require_relative "lib/graph/directed"

raise "wrong" unless Graph::Directed.new.connect(:a, :b).neighbours(:a) == [:b]
