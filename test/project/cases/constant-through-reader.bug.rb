#--- lib/pdfkit/settings.rb
module Pdfkit
  class Settings
    PAGE = { size: "A4", margin: 10 }

    def self.page
      PAGE
    end
  end
end
#--- lib/pdfkit/document.rb
module Pdfkit
  class Document
    attr_reader :options

    def initialize(options = {})
      @options = Settings.page.merge!(options) # BUG
    end
  end
end
#--- main.rb
require_relative "lib/pdfkit/settings"
require_relative "lib/pdfkit/document"

Pdfkit::Document.new(size: "A5")
raise "wrong" unless Pdfkit::Document.new.options[:size] == "A4"
