#--- lib/billing.rb
module Billing
  LINE_DEFAULTS = { quantity: 1, taxed: true }
end
#--- lib/shipping.rb
module Shipping
  LINE_DEFAULTS = { weight: 0 }.freeze
end
#--- lib/billing/invoices/line.rb
module Billing
  module Invoices
    class Line
      attr_reader :attributes

      def initialize(quantity = nil)
        @attributes = LINE_DEFAULTS.dup
        @attributes[:quantity] = quantity if quantity
      end
    end
  end
end
#--- main.rb
require_relative "lib/billing"
require_relative "lib/shipping"
require_relative "lib/billing/invoices/line"

Billing::Invoices::Line.new(9)
raise "wrong" unless Billing::Invoices::Line.new.attributes[:quantity] == 1
