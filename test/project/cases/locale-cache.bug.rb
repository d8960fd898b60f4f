#--- lib/lingo/helpers.rb
module Lingo
  module Helpers
    module_function

    def translate(key, **values)
      text = Store.instance.phrase(key)
      values.each { |name, value| text.gsub!(name.to_s.upcase, value) } # BUG
      text
    end
  end
end
#--- lib/lingo/store.rb
require "singleton"

module Lingo
  class Store
    include Singleton

    PHRASES = { greeting: "Hello, NAME" }.freeze

    def phrase(key)
      cache[key] ||= PHRASES.fetch(key).encode("UTF-8")
    end

    private

    def cache
      @cache ||= {}
    end
  end
end
#--- main.rb
require_relative "lib/lingo/store"
require_relative "lib/lingo/helpers"

Lingo::Helpers.translate(:greeting, name: "Ada")
puts Lingo::Helpers.translate(:greeting, name: "Bo")
