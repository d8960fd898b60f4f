#--- lib/plotkit/sparkline.rb
module Plotkit
  class Sparkline
    def style
      theme = Theme.build(legend: false)
      theme[:axis] = theme[:axis].merge(ticks: 0)
      theme
    end
  end
end
#--- lib/plotkit/theme.rb
module Plotkit
  module Theme
    BASE = { axis: { color: "grey", ticks: 5 }, legend: true }.freeze

    module_function

    def build(overrides = {})
      BASE.merge(overrides)
    end
  end
end
#--- main.rb
require_relative "lib/plotkit/theme"
require_relative "lib/plotkit/sparkline"

Plotkit::Sparkline.new.style
p Plotkit::Theme.build
