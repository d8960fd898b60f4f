#--- app/models/country.rb
class Country
  class << self
    def codes
      @codes ||= "de fr no us".split
    end
  end
end
#--- app/services/shipping_options.rb
class ShippingOptions
  def destinations(blocked)
    codes = Country.codes
    codes.delete_if { |code| blocked.include?(code) } # BUG
    codes.map(&:upcase)
  end
end
#--- main.rb
require_relative "app/models/country"
require_relative "app/services/shipping_options"

ShippingOptions.new.destinations(%w[us])
raise "wrong" unless Country.codes.include?("us")
