#--- lib/forge/debug_toolchain.rb
class Forge::DebugToolchain < Forge::Toolchain
  def flags
    result = super
    result[:compile] << "-g" # BUG
    result
  end
end
#--- lib/forge/toolchain.rb
module Forge
  class Toolchain
    FLAGS = { compile: ["-Wall"], link: ["-lm"] }

    def flags
      self.class::FLAGS.dup
    end
  end
end
#--- main.rb
require_relative "lib/forge/toolchain"
require_relative "lib/forge/debug_toolchain"

Forge::DebugToolchain.new.flags
p Forge::Toolchain.new.flags
