#--- app/models/ledger.rb
class Ledger
  COLUMNS = [{ title: "Date", width: 10 }, { title: "Sum", width: 8 }].freeze

  def self.columns(*extra)
    [*COLUMNS, *extra]
  end
end
#--- app/services/wide_export.rb
class WideExport
  def self.call = new.call

  def call
    Ledger.columns.map { |column| column.merge(width: column[:width] * 2) }
  end
end
#--- main.rb
require_relative "app/models/ledger"
require_relative "app/services/wide_export"

WideExport.call
p Ledger.columns
