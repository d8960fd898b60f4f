#--- lib/again/schedule.rb
module Again
  class Schedule
    def initialize(delays)
      @delays = delays
    end

    def next_delay
      @delays.shift # BUG
    end
  end
end
#--- lib/again/uploader.rb
module Again
  class Uploader
    DELAYS = [1, 5, 30].freeze

    def initialize
      @schedule = Schedule.new(DELAYS)
    end

    def wait_time = @schedule.next_delay || 60
  end
end
#--- main.rb
require_relative "lib/again/schedule"
require_relative "lib/again/uploader"

p Again::Uploader.new.wait_time
