#--- lib/tracker.rb
module Tracker
  mattr_accessor :ignored_errors, default: ["Interrupt"]

  class Configuration
    attr_reader :filters

    def initialize
      @filters = [:password]
    end
  end

  def self.config
    @config ||= Configuration.new
  end

  def self.configure
    yield config
  end
end
#--- config/initializers/tracker.rb
Tracker.ignored_errors << "NotFound"

Tracker.configure do |config|
  config.filters.concat(%i[token card])
end
#--- main.rb
require "active_support/all"
require_relative "lib/tracker"
require_relative "config/initializers/tracker"

raise "wrong" unless Tracker.ignored_errors.size == 2 && Tracker.config.filters.size == 3
