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
    Ledger.columns.each do |column|
      column[:width] *= 2 # BUG
    end
  end
end
#--- main.rb
require_relative "app/models/ledger"
require_relative "app/services/wide_export"

WideExport.call
p Ledger.columns
