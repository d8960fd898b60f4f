#--- lib/plot/chart.rb
module Plot
  class Chart
    include Styled

    def spec = public_style
  end
end
#--- lib/plot/log_chart.rb
module Plot
  class LogChart < Chart
    def spec
      style = public_style
      style.dig(:axes, :y).update(log: true) # BUG
      style
    end
  end
end
#--- lib/plot/styled.rb
module Plot
  module Styled
    STYLE = { axes: { x: { log: false }, y: { log: false } }, debug: false }.freeze

    private

    def public_style = STYLE.except(:debug)
  end
end
#--- main.rb
require_relative "lib/plot/styled"
require_relative "lib/plot/chart"
require_relative "lib/plot/log_chart"

Plot::LogChart.new.spec
p Plot::Chart.new.spec
