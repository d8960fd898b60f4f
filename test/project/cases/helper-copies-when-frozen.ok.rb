#--- lib/text/squeezer.rb
module Text
  module Squeezer
    def self.squeeze!(text)
      text = text.dup if text.frozen?
      text.squeeze!(" ")
      text
    end
  end
end
#--- lib/text/banner.rb
# frozen_string_literal: true

module Text
  class Banner
    TITLE = "Big   sale"

    def to_s = Squeezer.squeeze!(TITLE)
  end
end
#--- main.rb
require_relative "lib/text/squeezer"
require_relative "lib/text/banner"

raise "wrong" unless Text::Banner.new.to_s == "Big sale"
