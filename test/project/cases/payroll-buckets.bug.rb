#--- lib/payroll/clock.rb
module Payroll
  class Clock
    def initialize
      @week = Timesheet.blank
    end

    def log(day, hours)
      @week[day].push(hours) # BUG
    end

    def total = @week.values.sum(&:sum)
  end
end
#--- lib/payroll/timesheet.rb
module Payroll
  class Timesheet
    DAYS = %i[mon tue wed].freeze

    def self.blank
      entries = []
      DAYS.to_h { |day| [day, entries] }
    end
  end
end
#--- main.rb
require_relative "lib/payroll/timesheet"
require_relative "lib/payroll/clock"

clock = Payroll::Clock.new
clock.log(:mon, 8)
p clock.total
