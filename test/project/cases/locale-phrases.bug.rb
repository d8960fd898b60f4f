#--- lib/lingo/catalog.rb
module Lingo
  class Catalog
    PHRASES = Hash.new({})

    def self.lookup(locale, key) = PHRASES[locale][key]
  end
end
#--- lib/lingo/importer.rb
module Lingo
  class Importer
    def import(locale, rows)
      table = Catalog::PHRASES[locale]
      rows.each do |key, text|
        table[key] = text # BUG
      end
    end
  end
end
#--- main.rb
require_relative "lib/lingo/catalog"
require_relative "lib/lingo/importer"

Lingo::Importer.new.import(:fr, yes: "oui")
p Lingo::Catalog.lookup(:de, :yes)
