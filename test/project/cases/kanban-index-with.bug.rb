#--- app/models/board.rb
class Board
  LANES = %i[todo doing done].freeze

  def self.empty_lanes
    LANES.index_with([])
  end
end
#--- app/services/group_cards.rb
class GroupCards
  def self.call(cards)
    cards.each_with_object(Board.empty_lanes) do |card, lanes|
      lanes[card[:lane]] << card[:title] # BUG
    end
  end
end
#--- main.rb
require "active_support"
require "active_support/core_ext"
require_relative "app/models/board"
require_relative "app/services/group_cards"

p GroupCards.call([{ lane: :todo, title: "Paint" }])
