#--- lib/packer.rb
module Packer
  CODECS = {}

  def self.encode(name, text) = CODECS.fetch(name).call(text)
end
#--- lib/packer/hex.rb
module Packer
  module Hex
    def self.call(text) = text.unpack1("H*")
  end

  CODECS[:hex] = Hex
end
#--- main.rb
require_relative "lib/packer"
require_relative "lib/packer/hex"

p Packer.encode(:hex, "hi") == "6869"
