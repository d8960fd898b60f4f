#--- lib/export/csv_writer.rb
module Export
  class CsvWriter
    def initialize(separator)
      @separator = separator
    end

    def header(columns)
      columns = ["id", *columns] unless columns.include?("id")
      columns.join(@separator)
    end
  end
end
#--- app/exports/customer_export.rb
class CustomerExport
  COLUMNS = %w[name email].freeze

  def to_csv
    writer.header(COLUMNS)
  end

  private

  def writer
    @writer ||= Export::CsvWriter.new(",")
  end
end
#--- main.rb
require_relative "lib/export/csv_writer"
require_relative "app/exports/customer_export"

raise "wrong" unless CustomerExport.new.to_csv == "id,name,email"
