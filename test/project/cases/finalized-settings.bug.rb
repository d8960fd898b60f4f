#--- lib/beacon.rb
module Beacon
  class << self
    attr_reader :config

    def configure
      @config = Config.new
      yield @config
      @config.finalize!
    end
  end
end
#--- lib/beacon/config.rb
module Beacon
  class Config
    attr_reader :tags

    def initialize
      @tags = {}
    end

    def finalize!
      @tags.freeze
      freeze
    end
  end
end
#--- lib/beacon/counter.rb
module Beacon
  class Counter
    def line(name, **extra)
      tags = Beacon.config.tags.update(extra) # BUG
      "#{name}|#{tags.map { |pair| pair.join(':') }.join(',')}"
    end
  end
end
#--- main.rb
require_relative "lib/beacon/config"
require_relative "lib/beacon"
require_relative "lib/beacon/counter"

Beacon.configure { |config| config.tags[:env] = "prod" }
begin
  puts Beacon::Counter.new.line("logins", region: "eu")
rescue FrozenError => e
  puts e.message
end
