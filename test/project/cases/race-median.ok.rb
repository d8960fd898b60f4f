#--- app/models/runner.rb
class Runner
  attr_reader :laps

  def initialize
    @laps = []
  end

  def record(seconds)
    @laps << seconds
  end

  def latest_lap = laps.last
end
#--- app/services/race_summary.rb
class RaceSummary
  def self.call(runner)
    typical = Statistics.median(runner.laps)
    "median #{typical}, latest #{runner.latest_lap}"
  end
end
#--- app/services/statistics.rb
module Statistics
  extend self

  def median(values)
    values.sort[values.size / 2]
  end
end
#--- main.rb
require_relative "app/models/runner"
require_relative "app/services/statistics"
require_relative "app/services/race_summary"

runner = Runner.new
[71, 80, 64].each { |lap| runner.record(lap) }
puts RaceSummary.call(runner)
