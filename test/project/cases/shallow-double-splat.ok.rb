#--- lib/finder/query.rb
module Finder
  class Query
    SKELETON = { size: 20, query: { bool: { filter: [] } } }.freeze

    def self.body(size:)
      { **Marshal.load(Marshal.dump(SKELETON)), size: size }
    end
  end
end
#--- app/services/product_search.rb
class ProductSearch
  def self.call(shop_id)
    body = Finder::Query.body(size: 50)
    body.dig(:query, :bool, :filter) << { term: { shop_id: shop_id } }
    body
  end
end
#--- main.rb
require_relative "lib/finder/query"
require_relative "app/services/product_search"

ProductSearch.call(1)
raise "wrong" unless ProductSearch.call(2)[:query][:bool][:filter].size == 1
