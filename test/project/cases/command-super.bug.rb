#--- lib/shellkit/command.rb
module Shellkit
  class Command
    attr_reader :verbose, :options

    def initialize(options)
      @verbose = options.delete(:verbose) # BUG
      @options = options
    end
  end
end
#--- lib/shellkit/commands/sync.rb
module Shellkit
  module Commands
    class Sync < Command
      PRESET = { verbose: true, depth: 2 }.freeze

      def initialize
        super(PRESET)
      end
    end
  end
end
#--- main.rb
require_relative "lib/shellkit/command"
require_relative "lib/shellkit/commands/sync"

p Shellkit::Commands::Sync.new.options
