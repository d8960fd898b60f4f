#--- lib/record/attributes.rb
module Record
  module Attributes
    def attribute(name, default: nil)
      define_method(name) do
        @values ||= {}
        @values.fetch(name) { @values[name] = default.respond_to?(:call) ? default.call : default }
      end
    end
  end
end
#--- app/models/article.rb
class Article
  extend Record::Attributes

  attribute :tags, default: -> { [] }
end
#--- app/services/feature_article.rb
class FeatureArticle
  def self.call
    article = Article.new
    article.tags << "featured"
    article
  end
end
#--- main.rb
require_relative "lib/record/attributes"
require_relative "app/models/article"
require_relative "app/services/feature_article"

FeatureArticle.call
raise "wrong" unless Article.new.tags.empty?
