#--- lib/quest/hero.rb
module Quest
  class Hero
    attr_reader :loadout

    def initialize
      @loadout = Presets.starter
    end

    def pick_up(item)
      loadout.items << item # BUG
    end
  end
end
#--- lib/quest/loadout.rb
module Quest
  Loadout = Struct.new(:gold, :items)

  module Presets
    STARTER = Loadout.new(10, [:torch])

    def self.starter = STARTER.clone
  end
end
#--- main.rb
require_relative "lib/quest/loadout"
require_relative "lib/quest/hero"

Quest::Hero.new.pick_up(:sword)
p Quest::Hero.new.loadout.items
