#--- lib/table/base.rb
module Table
  class Base
    COLUMNS = %i[id].freeze

    def columns = COLUMNS
  end
end
#--- lib/table/editable.rb
module Table
  class Editable < Base
    def columns
      @columns ||= super.dup
    end
  end
end
#--- lib/table/orders.rb
module Table
  class Orders < Editable
    def show(column)
      columns << column
      self
    end
  end
end
#--- main.rb
require_relative "lib/table/base"
require_relative "lib/table/editable"
require_relative "lib/table/orders"

raise "wrong" unless Table::Orders.new.show(:total).columns == %i[id total] && Table::Orders.new.columns == %i[id]
