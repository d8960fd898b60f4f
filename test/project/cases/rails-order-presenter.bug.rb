#--- app/models/order.rb
class Order
  attr_reader :line_items

  def initialize(line_items)
    @line_items = line_items
  end

  def total = line_items.sum { |item| item[:cents] }
end
#--- app/presenters/packing_slip.rb
class PackingSlip
  delegate :line_items, to: :@order

  def initialize(order)
    @order = order
  end

  def rows
    line_items.keep_if { |item| item[:physical] }.pluck(:name) # BUG
  end
end
#--- main.rb
require "active_support/all"
require_relative "app/models/order"
require_relative "app/presenters/packing_slip"

order = Order.new([{ name: "Mug", cents: 900, physical: true }, { name: "Ebook", cents: 500 }])
PackingSlip.new(order).rows
p order.total
