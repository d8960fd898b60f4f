#--- lib/sift/index.rb
module Sift
  class Index
    attr_reader :postings

    def initialize
      @postings = Hash.new { |hash, term| hash[term] = [] }
    end

    def lookup(term) = postings.fetch(term, [])
  end
end
#--- lib/sift/indexer.rb
module Sift
  class Indexer
    attr_reader :index

    def initialize(index = Index.new)
      @index = index
    end

    def add(id, text)
      text.split.each do |term|
        index.postings[term] << id
      end
    end
  end
end
#--- main.rb
require_relative "lib/sift/index"
require_relative "lib/sift/indexer"

indexer = Sift::Indexer.new
indexer.add(7, "red fox")
p indexer.index.lookup("fox")
