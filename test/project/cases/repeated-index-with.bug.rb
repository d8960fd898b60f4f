#--- app/models/week.rb
class Week
  DAYS = %i[mon tue wed thu fri].freeze

  def self.empty_slots
    DAYS.index_with([])
  end
end
#--- app/services/rota.rb
class Rota
  def self.build(shifts)
    slots = Week.empty_slots
    shifts.each { |day, name| slots[day] << name } # BUG
    slots
  end
end
#--- main.rb
require "active_support/all"
require_relative "app/models/week"
require_relative "app/services/rota"

raise "wrong" unless Rota.build([[:mon, "early"]])[:tue].empty?
