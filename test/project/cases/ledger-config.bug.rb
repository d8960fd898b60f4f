#--- lib/ledger.rb
module Ledger
  class << self
    def configuration
      @configuration ||= Configuration.new
    end

    def configure
      yield configuration
    end
  end
end
#--- lib/ledger/configuration.rb
module Ledger
  class Configuration
    attr_accessor :columns, :separator

    def initialize
      @columns = %w[date amount]
      @separator = ","
    end
  end
end
#--- lib/ledger/export.rb
module Ledger
  class Export
    def header(with_tax: false)
      columns = Ledger.configuration.columns
      columns << "tax" if with_tax # BUG
      columns.join(Ledger.configuration.separator)
    end
  end
end
#--- main.rb
require_relative "lib/ledger/configuration"
require_relative "lib/ledger"
require_relative "lib/ledger/export"

Ledger.configure { |c| c.separator = ";" }
Ledger::Export.new.header(with_tax: true)
puts Ledger::Export.new.header
