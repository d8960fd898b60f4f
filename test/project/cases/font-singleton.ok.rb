#--- lib/typeset/heading.rb
module Typeset
  class Heading
    FAMILIES = %w[Georgia Palatino].freeze

    def css = "font-family: #{Resolver.instance.stack(FAMILIES)}"
  end
end
#--- lib/typeset/resolver.rb
require "singleton"

module Typeset
  class Resolver
    include Singleton

    def stack(families)
      families |= ["serif"]
      families.join(", ")
    end
  end
end
#--- main.rb
require_relative "lib/typeset/resolver"
require_relative "lib/typeset/heading"

p Typeset::Heading.new.css
