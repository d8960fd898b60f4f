#--- lib/feed/reader.rb
module Feed
  class Reader
    def initialize(lines)
      @lines = lines
    end

    def each_row
      row = {}
      @lines.each do |line|
        row[:sku] = line.strip # BUG
        yield row
      end
    end
  end
end
#--- lib/feed/importer.rb
module Feed
  class Importer
    def rows(lines)
      rows = []
      Reader.new(lines).each_row { |row| rows << row }
      rows
    end
  end
end
#--- main.rb
require_relative "lib/feed/reader"
require_relative "lib/feed/importer"

raise "wrong" unless Feed::Importer.new.rows(%w[a b]).map { |row| row[:sku] } == %w[a b]
