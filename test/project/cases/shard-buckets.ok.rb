#--- lib/shards/modulo_table.rb
module Shards
  class ModuloTable < Table
    def insert(id)
      @buckets[id % @buckets.size] += [id]
    end
  end
end
#--- lib/shards/table.rb
module Shards
  class Table
    attr_reader :buckets

    def initialize(size)
      @buckets = [[]] * size
    end
  end
end
#--- main.rb
require_relative "lib/shards/table"
require_relative "lib/shards/modulo_table"

t = Shards::ModuloTable.new(3)
t.insert(4)
p t.buckets
