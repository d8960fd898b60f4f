#--- lib/tally/annual_report.rb
module Tally
  class AnnualReport < CustomReport
    def initialize
      super
      sections << "outlook"
    end
  end
end
#--- lib/tally/custom_report.rb
module Tally
  class CustomReport < Report
    def sections
      @sections ||= super.dup
    end
  end
end
#--- lib/tally/report.rb
module Tally
  class Report
    SECTIONS = %w[summary detail].freeze

    def sections = SECTIONS
  end
end
#--- main.rb
require_relative "lib/tally/report"
require_relative "lib/tally/custom_report"
require_relative "lib/tally/annual_report"

p Tally::AnnualReport.new.sections.size == 3
p Tally::Report.new.sections.size == 2
