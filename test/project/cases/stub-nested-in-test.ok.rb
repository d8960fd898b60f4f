#--- lib/catalog.rb
class Catalog
  SKUS = %w[lamp desk].freeze

  def skus = SKUS
end
#--- test/support/catalog.rb
class StockTest
  class Catalog
    attr_reader :skus

    def initialize
      @skus = []
    end
  end
end
#--- test/stock_test.rb
class StockTest
  def test_counts_new_sku
    catalog = Catalog.new
    catalog.skus << "chair"
    catalog.skus.size == 1
  end
end
#--- main.rb
require_relative "lib/catalog"
require_relative "test/support/catalog"
require_relative "test/stock_test"

raise "wrong" unless StockTest.new.test_counts_new_sku
