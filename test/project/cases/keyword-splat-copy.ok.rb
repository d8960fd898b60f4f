#--- lib/markup/card.rb
module Markup
  class Card
    CLASSES = %w[card].freeze
    ATTRIBUTES = { as: :section, role: "note" }.freeze

    def to_s = Tag.open(*CLASSES, **ATTRIBUTES)
  end
end
#--- lib/markup/tag.rb
module Markup
  module Tag
    module_function

    def open(*classes, **attributes)
      name = attributes.delete(:as) || :div
      classes.unshift("ui")
      attributes[:class] = classes.join(" ")
      "<#{name} #{attributes.map { |k, v| "#{k}='#{v}'" }.join(' ')}>"
    end
  end
end
#--- main.rb
require_relative "lib/markup/tag"
require_relative "lib/markup/card"

p Markup::Card.new.to_s == Markup::Card.new.to_s
