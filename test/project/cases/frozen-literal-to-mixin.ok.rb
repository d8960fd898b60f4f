#--- lib/blog/sluggable.rb
module Blog
  module Sluggable
    def slugify(text)
      text = text.dup
      text.tr!(" ", "-")
      text.downcase
    end
  end
end
#--- lib/blog/post.rb
# frozen_string_literal: true

module Blog
  class Post
    include Sluggable

    def draft_slug
      slugify("Untitled draft")
    end
  end
end
#--- main.rb
require_relative "lib/blog/sluggable"
require_relative "lib/blog/post"

raise "wrong" unless Blog::Post.new.draft_slug == "untitled-draft"
