#--- lib/paging/cache.rb
module Paging
  class Cache
    def initialize
      @entries = {}
    end

    def write(key, value)
      @entries[key] = value
    end

    def read(key)
      @entries[key]
    end
  end
end
#--- lib/paging/prefetcher.rb
module Paging
  class Prefetcher
    def first_page
      cache = Cache.new
      params = { page: 1 }
      cache.write(params, "first")
      params = params.merge(page: 2)
      cache.write(params, "second")
      cache.read({ page: 1 })
    end
  end
end
#--- main.rb
require_relative "lib/paging/cache"
require_relative "lib/paging/prefetcher"

raise "wrong" unless Paging::Prefetcher.new.first_page == "first"
