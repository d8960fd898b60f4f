#--- app/helpers/chart_defaults.rb
module ChartDefaults
  OPTIONS = { height: 300, axis: { min: 0, log: false } }.freeze

  def self.apply(options)
    options.reverse_merge(OPTIONS)
  end
end
#--- app/charts/chart.rb
class Chart
  def options
    ChartDefaults.apply({ width: 600 })
  end
end
#--- app/charts/growth_chart.rb
class GrowthChart < Chart
  def options
    super.deep_merge(axis: { log: true })
  end
end
#--- main.rb
require "active_support/all"
require_relative "app/helpers/chart_defaults"
require_relative "app/charts/chart"
require_relative "app/charts/growth_chart"

GrowthChart.new.options
raise "wrong" if Chart.new.options[:axis][:log]
