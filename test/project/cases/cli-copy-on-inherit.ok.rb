#--- lib/clip/command.rb
module Clip
  class Command
    @switches = { global: ["--help"] }

    class << self
      attr_reader :switches

      def inherited(subclass)
        super
        subclass.instance_variable_set(:@switches, switches.transform_values(&:dup))
      end
    end
  end
end
#--- lib/clip/sync.rb
module Clip
  class Sync < Command
    switches[:global] << "--dry-run"
  end
end
#--- main.rb
require_relative "lib/clip/command"
require_relative "lib/clip/sync"

p Clip::Command.switches == { global: ["--help"] }
p Clip::Sync.switches[:global].size == 2
