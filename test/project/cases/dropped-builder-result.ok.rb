#--- lib/rest/query.rb
module Rest
  class Query
    attr_reader :filters

    def initialize(filters = {})
      @filters = filters
    end

    def where(more)
      Query.new(filters.merge(more))
    end
  end
end
#--- app/finders/orders_finder.rb
class OrdersFinder
  def call(status)
    query = Rest::Query.new
    query = query.where(status: status) if status
    query.filters
  end
end
#--- main.rb
require_relative "lib/rest/query"
require_relative "app/finders/orders_finder"

raise "wrong" unless OrdersFinder.new.call(:paid) == { status: :paid }
