#--- lib/mime/table.rb
module Mime
  class Table
    attr_reader :types

    def initialize
      @types = { "jpg" => "image/jpeg", "txt" => "text/plain" }
    end

    def register(extension, type)
      @types[extension] = type
    end
  end
end
#--- lib/mime/compressed_table.rb
module Mime
  class CompressedTable < Table
    def add_archives
      types.keys.each { |extension| register("#{extension}.gz", "application/gzip") }
      self
    end
  end
end
#--- main.rb
require_relative "lib/mime/table"
require_relative "lib/mime/compressed_table"

raise "wrong" unless Mime::CompressedTable.new.add_archives.types.size == 4
