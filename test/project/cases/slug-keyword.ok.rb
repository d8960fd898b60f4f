#--- lib/press/page.rb
# frozen_string_literal: true

module Press
  class Page
    UNTITLED = "New Page"

    def initialize(title = nil)
      @title = title
    end

    def slug = Slug.build(text: @title || UNTITLED)
  end
end
#--- lib/press/slug.rb
module Press
  module Slug
    module_function

    def build(text:, joiner: "-")
      text.gsub(/\s+/, joiner).downcase
    end
  end
end
#--- main.rb
require_relative "lib/press/slug"
require_relative "lib/press/page"

p Press::Page.new.slug
