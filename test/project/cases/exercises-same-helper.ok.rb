#--- week1/ranking.rb
module Ranking
  def self.order(scores)
    scores.sort!
  end
end
#--- week2/ranking.rb
module Ranking
  def self.order(scores)
    scores.sort
  end
end
#--- week2/podium.rb
require_relative "ranking"

class Podium
  SCORES = [3, 1, 2].freeze

  def best
    Ranking.order(SCORES).last
  end
end
#--- main.rb
require_relative "week2/podium"

raise "wrong" unless Podium.new.best == 3
