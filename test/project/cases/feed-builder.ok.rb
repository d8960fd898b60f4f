#--- lib/feeds/builder.rb
module Feeds
  class Builder
    def initialize(title)
      @feed = Feed.new(title, [])
    end

    def entry(text)
      @feed.entries_list << text
      self
    end

    def build
      Feed.new(@feed.title, @feed.entries_list.dup.freeze)
    end
  end
end
#--- lib/feeds/feed.rb
module Feeds
  Feed = Struct.new(:title, :entries_list)
end
#--- main.rb
require_relative "lib/feeds/feed"
require_relative "lib/feeds/builder"

builder = Feeds::Builder.new("News").entry("one")
first = builder.build
builder.entry("two")
p first.entries_list.size == 1
p builder.build.entries_list.size == 2
