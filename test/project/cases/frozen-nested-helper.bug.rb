#--- lib/deploy/flags.rb
module Deploy
  module Flags
    class << self
      def clean(flags)
        flags.reject! { |flag| flag.start_with?("--debug") } # BUG
        flags
      end
    end
  end
end
#--- lib/deploy/shell.rb
module Deploy
  module Shell
    extend self

    def command(program, flags)
      [program, *Flags.clean(flags)].join(" ")
    end
  end
end
#--- lib/deploy/sync.rb
module Deploy
  class Sync
    FLAGS = %w[-az --debug=all].freeze

    def to_s
      Shell.command("rsync", FLAGS)
    end
  end
end
#--- main.rb
require_relative "lib/deploy/flags"
require_relative "lib/deploy/shell"
require_relative "lib/deploy/sync"

raise "wrong" unless Deploy::Sync.new.to_s == "rsync -az"
