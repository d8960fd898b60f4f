#--- lib/quest/hero.rb
module Quest
  class Hero
    def initialize
      @name = "Wren"
      @inventory = %w[rope map lantern]
    end

    def to_h
      { name: @name, inventory: @inventory }
    end

    def carrying?(item) = @inventory.include?(item)
  end
end
#--- lib/quest/public_profile.rb
module Quest
  class PublicProfile
    SECRET = %w[map].freeze

    def self.render(hero)
      data = hero.to_h
      data[:inventory] -= SECRET
      data
    end
  end
end
#--- main.rb
require_relative "lib/quest/hero"
require_relative "lib/quest/public_profile"

hero = Quest::Hero.new
Quest::PublicProfile.render(hero)
p hero.carrying?("map")
