#--- lib/import/job.rb
module Import
  class Job
    attr_reader :totals

    def run(rows)
      reset_counters
      rows.each { |row| process(row) }
      self
    end

    private

    def reset_counters
      @totals = Hash.new({ rows: 0, cents: 0 })
    end
  end
end
#--- lib/import/sales_job.rb
module Import
  class SalesJob < Job
    def process(row)
      @totals[row[:region]][:cents] += row[:cents] # BUG
    end
  end
end
#--- main.rb
require_relative "lib/import/job"
require_relative "lib/import/sales_job"

job = Import::SalesJob.new.run([{ region: :north, cents: 5 }, { region: :south, cents: 7 }])
raise "wrong" unless job.totals[:north][:cents] == 5
