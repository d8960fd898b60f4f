#--- lib/depot/cold_store.rb
module Depot
  class ColdStore < Store
    def initialize(degrees)
      super()
      @degrees = degrees
    end
  end
end
#--- lib/depot/freezer.rb
class Depot::Freezer < Depot::ColdStore
  def shelve(aisle, *crates)
    crates.each do |crate|
      @bins[aisle].push(crate)
    end
  end
end
#--- lib/depot/store.rb
module Depot
  class Store
    def initialize
      @bins = Hash.new { |bins, aisle| bins[aisle] = [] }
    end

    def contents(aisle) = @bins[aisle]
  end
end
#--- main.rb
require_relative "lib/depot/store"
require_relative "lib/depot/cold_store"
require_relative "lib/depot/freezer"

f = Depot::Freezer.new(-18)
f.shelve(1, "peas")
p f.contents(2)
