#--- app/models/standings.rb
class Standings
  Tally = Struct.new(:wins, :losses)

  def initialize
    @tallies = Hash.new { |h, team| h[team] = Tally.new(0, 0) }
  end

  def for_team(team)
    @tallies[team]
  end
end
#--- app/services/score_season.rb
class ScoreSeason
  def self.call(winners)
    standings = Standings.new
    winners.each do |team|
      standings.for_team(team).wins += 1
    end
    standings
  end
end
#--- main.rb
require_relative "app/models/standings"
require_relative "app/services/score_season"

p ScoreSeason.call(%i[owls owls]).for_team(:foxes).wins
