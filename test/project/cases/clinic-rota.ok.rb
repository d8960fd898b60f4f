#--- lib/clinic/night_rota.rb
module Clinic
  class NightRota < Rota
    def cover(day, nurses)
      shifts[day].concat(nurses) unless nurses.empty?
    end
  end
end
#--- lib/clinic/rota.rb
module Clinic
  class Rota
    def initialize(fixed = {})
      @shifts = fixed.transform_values(&:dup)
      @shifts.default_proc = ->(shifts, day) { shifts[day] = [] }
    end

    def on(day) = shifts[day]

    private

    attr_reader :shifts
  end
end
#--- main.rb
require_relative "lib/clinic/rota"
require_relative "lib/clinic/night_rota"

r = Clinic::NightRota.new
r.cover(:mon, ["Ida"])
p r.on(:fri)
