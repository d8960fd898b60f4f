#--- app/models/base.rb
class Base
  def initialize
    @index = Hash.new([].freeze)
  end

  def lookup(word) = @index[word]
end
#--- lib/search/base.rb
module Search
  class Base
    def initialize
      @index = Hash.new { |hash, word| hash[word] = [] }
    end

    def lookup(word) = @index[word]
  end
end
#--- lib/search/writer.rb
module Search
  class Writer < Base
    def add(word, id)
      @index[word] << id
    end
  end
end
#--- main.rb
require_relative "app/models/base"
require_relative "lib/search/base"
require_relative "lib/search/writer"

writer = Search::Writer.new
writer.add("a", 1)
raise "wrong" unless writer.lookup("a") == [1] && writer.lookup("b").empty?
