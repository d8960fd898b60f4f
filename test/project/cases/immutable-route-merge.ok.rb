#--- lib/trail/link.rb
module Trail
  class Link
    def query(term)
      params = Params::DEFAULT.delete(:page) << [:q, term]
      params.pairs.map { |pair| pair.join("=") }.join("&")
    end
  end
end
#--- lib/trail/params.rb
module Trail
  class Params
    attr_reader :pairs

    def initialize(pairs = [])
      @pairs = pairs.dup.freeze
      freeze
    end

    def <<(pair) = Params.new([*pairs, pair])
    def delete(key) = Params.new(pairs.reject { |name, _| name == key })

    DEFAULT = new([[:page, 1]])
  end
end
#--- main.rb
require_relative "lib/trail/params"
require_relative "lib/trail/link"

p Trail::Link.new.query("owl") == "q=owl"
p Trail::Params::DEFAULT.pairs == [[:page, 1]]
