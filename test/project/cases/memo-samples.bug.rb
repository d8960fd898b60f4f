#--- app/models/sensor.rb
class Sensor
  def readings
    @readings ||= "7,2,5".split(",").map(&:to_i)
  end

  def latest = readings.last
end
#--- app/services/sensor_summary.rb
class SensorSummary
  def initialize
    @sensor = Sensor.new
  end

  def to_h = { median: median, latest: @sensor.latest }

  private

  def median
    sorted = @sensor.readings.sort! # BUG
    sorted[sorted.size / 2]
  end
end
#--- main.rb
require_relative "app/models/sensor"
require_relative "app/services/sensor_summary"

p SensorSummary.new.to_h
