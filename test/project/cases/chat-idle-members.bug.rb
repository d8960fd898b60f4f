#--- lib/parlor/moderator.rb
module Parlor
  class Moderator
    def review(room, name)
      return unless name.start_with?("bot")

      room.members.delete(name) # BUG
    end
  end
end
#--- lib/parlor/room.rb
module Parlor
  class Room
    attr_reader :members

    def initialize(*names)
      @members = names
    end

    def sweep(moderator)
      @members.each { |name| moderator.review(self, name) }
    end
  end
end
#--- main.rb
require_relative "lib/parlor/room"
require_relative "lib/parlor/moderator"

room = Parlor::Room.new("bot1", "bot2", "ines")
room.sweep(Parlor::Moderator.new)
p room.members
