#--- lib/ical/calendar.rb
# frozen_string_literal: true

module Ical
  class Calendar
    HEADER = "BEGIN:VCALENDAR\n"

    def render(events)
      buffer = +HEADER
      events.each { |event| event.write_to(buffer) }
      buffer << "END:VCALENDAR\n"
    end
  end
end
#--- lib/ical/event.rb
module Ical
  Event = Struct.new(:summary) do
    def write_to(out)
      out << "BEGIN:VEVENT\n" << "SUMMARY:#{summary}\n" << "END:VEVENT\n"
    end
  end
end
#--- main.rb
require_relative "lib/ical/event"
require_relative "lib/ical/calendar"

events = [Ical::Event.new("Standup")]
p Ical::Calendar.new.render(events) == Ical::Calendar.new.render(events)
