#--- app/services/payments/charge.rb
class Payments::Charge
  def self.call(order_id)
    options = Payments.options_for(currency: "USD")
    options[:metadata][:order] = order_id # BUG
    options
  end
end
#--- lib/payments.rb
module Payments
  mattr_accessor :gateway_options do
    { currency: "EUR", metadata: { app: "shop" } }
  end

  def self.options_for(overrides)
    gateway_options.deep_merge(overrides)
  end
end
#--- main.rb
require "active_support"
require "active_support/core_ext"
require_relative "lib/payments"
require_relative "app/services/payments/charge"

Payments::Charge.call(7)
p Payments.gateway_options
