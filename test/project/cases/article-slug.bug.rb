#--- app/models/article.rb
class Article
  attr_reader :title

  def initialize(title)
    @title = title
  end

  def path
    "/articles/#{title.to_slug}"
  end
end
#--- lib/core_ext/string.rb
class String
  def to_slug
    gsub!(/\W+/, "-") # BUG
    downcase
  end
end
#--- main.rb
require_relative "lib/core_ext/string"
require_relative "app/models/article"

article = Article.new("Winter on the Coast")
puts article.path
puts article.title
