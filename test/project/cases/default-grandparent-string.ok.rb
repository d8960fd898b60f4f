#--- lib/page/view.rb
module Page
  class View
    def initialize
      @sections = Hash.new(String.new)
    end

    def section(name)
      @sections[name]
    end
  end
end
#--- lib/page/layout.rb
module Page
  class Layout < View
    def initialize(title)
      super()
      @title = title
    end
  end
end
#--- lib/page/article_layout.rb
module Page
  class ArticleLayout < Layout
    def content_for(name, html)
      @sections[name] += html
    end
  end
end
#--- main.rb
require_relative "lib/page/view"
require_relative "lib/page/layout"
require_relative "lib/page/article_layout"

layout = Page::ArticleLayout.new("News")
layout.content_for(:head, "<meta>")
raise "wrong" unless layout.section(:footer).empty?
