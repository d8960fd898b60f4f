#--- app/models/presets.rb
module Presets
  THUMBNAIL = { "width" => 80, "height" => 80 }.freeze
end
#--- lib/resizer.rb
class Resizer
  def self.geometry(options)
    options = options.symbolize_keys
    "#{options[:width]}x#{options[:height]}"
  end
end
#--- app/models/avatar.rb
class Avatar
  def thumbnail
    Resizer.geometry(Presets::THUMBNAIL)
  end
end
#--- main.rb
require "active_support/all"
require_relative "app/models/presets"
require_relative "lib/resizer"
require_relative "app/models/avatar"

raise "wrong" unless Avatar.new.thumbnail == "80x80"
