#--- lib/markup/classes.rb
module Markup
  module Classes
    def self.add(value, name)
      case value
      when Array then value << name
      when Hash then value.merge!(name => true)
      else "#{value} #{name}"
      end
    end
  end
end
#--- lib/markup/button.rb
module Markup
  class Button
    BASE = "btn".freeze

    def primary = Classes.add(BASE, "primary")

    def listed = Classes.add([BASE], "large")
  end
end
#--- main.rb
require_relative "lib/markup/classes"
require_relative "lib/markup/button"

button = Markup::Button.new
raise "wrong" unless button.primary == "btn primary" && button.listed == %w[btn large]
