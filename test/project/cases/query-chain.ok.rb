#--- lib/quarry/filtering.rb
module Quarry
  class Query
    def where(clause)
      clone.tap { |query| query.conditions << clause }
    end
  end
end
#--- lib/quarry/query.rb
module Quarry
  class Query
    attr_reader :conditions

    def initialize(table)
      @table = table
      @conditions = ["1=1"]
    end

    def initialize_copy(source)
      super
      @conditions = source.conditions.dup
    end

    def to_sql = "SELECT * FROM #{@table} WHERE #{conditions.join(' AND ')}"
  end
end
#--- main.rb
require_relative "lib/quarry/query"
require_relative "lib/quarry/filtering"

books = Quarry::Query.new("books")
books.where("year > 2000")
puts books.to_sql
