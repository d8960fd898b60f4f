#--- lib/warehouse/floor.rb
module Warehouse
  class Floor
    def initialize
      @bins = Hash.new([])
    end

    def bin(code)
      @bins[code]
    end
  end
end
#--- lib/warehouse/putaway.rb
module Warehouse
  class Putaway
    def initialize(floor)
      @floor = floor
    end

    def call(sku, into:)
      @floor.bin(into) << sku # BUG
    end
  end
end
#--- main.rb
require_relative "lib/warehouse/floor"
require_relative "lib/warehouse/putaway"

floor = Warehouse::Floor.new
Warehouse::Putaway.new(floor).call("BOLT-8", into: "A1")
p floor.bin("Z9")
