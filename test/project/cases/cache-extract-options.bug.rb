#--- app/models/article.rb
class Article
  CACHE_OPTIONS = { "scope" => "blog" }.freeze

  def cache_key = CacheKey.for("article", 4, CACHE_OPTIONS)
end
#--- lib/cache_key.rb
class CacheKey
  def self.for(*parts)
    options = parts.extract_options!
    options.symbolize_keys! # BUG
    [options[:scope], *parts].compact.join("/")
  end
end
#--- main.rb
require "active_support"
require "active_support/core_ext"
require_relative "lib/cache_key"
require_relative "app/models/article"

p Article.new.cache_key
