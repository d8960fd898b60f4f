#--- lib/sql/relation.rb
module Sql
  class Relation
    NONE = [].freeze

    attr_reader :orders

    def initialize(table)
      @table = table
      @orders = NONE
    end
  end
end
#--- lib/sql/relation/ordering.rb
module Sql
  class Relation
    def order!(column)
      @orders += [column]
      self
    end
  end
end
#--- main.rb
require_relative "lib/sql/relation"
require_relative "lib/sql/relation/ordering"

raise "wrong" unless Sql::Relation.new(:users).order!(:name).orders == [:name]
