#--- lib/stats/maths.rb
module Stats
  module Maths
    module_function

    def median(values)
      values.sort! # BUG
      values[values.size / 2]
    end
  end
end
#--- lib/stats/latency.rb
module Stats
  class Latency
    BUCKETS = [250, 50, 100].freeze

    def typical
      Maths.median(BUCKETS)
    end
  end
end
#--- main.rb
require_relative "lib/stats/maths"
require_relative "lib/stats/latency"

raise "wrong" unless Stats::Latency.new.typical == 100
