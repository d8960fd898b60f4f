#--- lib/billing/options.rb
module Billing
  class Options
    LIST = %w[net30].freeze

    def self.list = LIST
  end
end
#--- lib/shipping/options.rb
module Shipping
  class Options
    def self.list = %w[ground]
  end
end
#--- lib/shipping/quote.rb
module Shipping
  class Quote
    def choices
      Options.list << "express"
    end
  end
end
#--- main.rb
require_relative "lib/billing/options"
require_relative "lib/shipping/options"
require_relative "lib/shipping/quote"

Shipping::Quote.new.choices
p Shipping::Quote.new.choices == %w[ground express]
p Billing::Options.list == %w[net30]
