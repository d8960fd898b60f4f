#--- lib/meteo/forecast.rb
module Meteo
  class Forecast < Resource
    def url(city)
      "#{base_url}/forecast/#{city}"
    end
  end
end
#--- lib/meteo/resource.rb
module Meteo
  class Resource
    private

    def base_url = Meteo.settings.endpoint
  end
end
#--- lib/meteo/settings.rb
module Meteo
  Settings = Struct.new(:endpoint, :units)

  def self.settings
    @settings ||= Settings.new("https://meteo.example/v2", :metric)
  end
end
#--- main.rb
require_relative "lib/meteo/settings"
require_relative "lib/meteo/resource"
require_relative "lib/meteo/forecast"

Meteo::Forecast.new.url("oslo")
puts Meteo::Forecast.new.url("lima")
