#--- lib/atlas/countries.rb
module Atlas
  class Countries
    def self.names
      @names ||= "Chile Ghana Nepal".split
    end
  end
end
#--- lib/atlas/dropdown.rb
module Atlas
  class Dropdown
    def choices
      ["Choose one", *Countries.names]
    end
  end
end
#--- main.rb
require_relative "lib/atlas/countries"
require_relative "lib/atlas/dropdown"

Atlas::Dropdown.new.choices
p Atlas::Dropdown.new.choices
