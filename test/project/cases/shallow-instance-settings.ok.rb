#--- lib/press/site.rb
module Press
  class Site
    DEFAULTS = { "source" => ".", "exclude" => %w[Gemfile vendor] }.freeze

    attr_reader :config

    def initialize(overrides = {})
      @config = DEFAULTS.merge(overrides)
    end
  end
end
#--- lib/press/commands/build.rb
module Press
  module Commands
    class Build
      def self.prepare(destination)
        site = Site.new("destination" => destination)
        site.config["exclude"] |= [destination]
        site
      end
    end
  end
end
#--- main.rb
require_relative "lib/press/site"
require_relative "lib/press/commands/build"

Press::Commands::Build.prepare("public")
raise "wrong" if Press::Site.new.config["exclude"].include?("public")
