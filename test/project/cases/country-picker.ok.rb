#--- app/helpers/address_helper.rb
module AddressHelper
  def country_options
    ["Choose one", *Country.names]
  end
end
#--- app/models/country.rb
class Country
  class << self
    def names
      @names ||= "Chile,Kenya,Norway".split(",")
    end

    def valid?(name)
      names.include?(name)
    end
  end
end
#--- main.rb
require_relative "app/models/country"
require_relative "app/helpers/address_helper"

view = Object.new.extend(AddressHelper)
view.country_options
p Country.valid?("Choose one")
