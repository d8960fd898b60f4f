#--- lib/forge/debug_toolchain.rb
module Forge
  class DebugToolchain < Toolchain
    private

    def flags
      super.concat(%w[-g -O0]) # BUG
    end
  end
end
#--- lib/forge/toolchain.rb
module Forge
  class Toolchain
    FLAGS = %w[-Wall -std=c11].freeze

    def command(source)
      ["cc", *flags, source].join(" ")
    end

    private

    def flags
      FLAGS
    end
  end
end
#--- main.rb
require_relative "lib/forge/toolchain"
require_relative "lib/forge/debug_toolchain"

begin
  puts Forge::DebugToolchain.new.command("app.c")
rescue FrozenError => e
  puts e.message
end
