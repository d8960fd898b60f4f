#--- lib/thumbs/presets.rb
module Thumbs
  module Presets
    @table = {}

    def self.register(name, **options)
      @table[name] = options
    end

    def self.fetch(name)
      @table.fetch(name)
    end

    register :avatar, width: 64, format: :png
  end
end
#--- lib/thumbs/variant.rb
module Thumbs
  class Variant
    def initialize(preset, retina: false)
      @options = Presets.fetch(preset)
      @options = @options.merge(width: @options[:width] * 2) if retina
    end

    def to_s = "#{@options[:width]}px #{@options[:format]}"
  end
end
#--- main.rb
require_relative "lib/thumbs/presets"
require_relative "lib/thumbs/variant"

Thumbs::Variant.new(:avatar, retina: true)
puts Thumbs::Variant.new(:avatar)
