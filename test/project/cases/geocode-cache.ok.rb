#--- lib/atlas.rb
module Atlas
  def self.cache
    @cache ||= {}
  end
end
#--- lib/atlas/geocoder.rb
module Atlas
  class Geocoder
    def locate(place)
      Atlas.cache[place] ||= [place.size, place.sum % 90].freeze
    end

    def forget(place)
      Atlas.cache.delete(place)
    end
  end
end
#--- main.rb
require_relative "lib/atlas"
require_relative "lib/atlas/geocoder"

first = Atlas::Geocoder.new.locate("Quito")
p first.equal?(Atlas::Geocoder.new.locate("Quito"))
Atlas::Geocoder.new.forget("Quito")
p Atlas.cache.empty?
