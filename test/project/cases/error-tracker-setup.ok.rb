#--- config/initializers/snag.rb
Snag.configure do |config|
  config.ignored << "RoutingError"
  config.metadata[:release] = "4.2"
end

Snag.config.ignored.push("SignalException")
#--- lib/snag.rb
module Snag
  class Configuration
    IGNORED = %w[Interrupt].freeze

    attr_reader :ignored, :metadata

    def initialize
      @ignored = IGNORED.dup
      @metadata = {}
    end
  end

  def self.config = @config ||= Configuration.new
  def self.configure = yield(config)
end
#--- main.rb
require_relative "lib/snag"
require_relative "config/initializers/snag"

p Snag.config.ignored.size == 3
p Snag::Configuration::IGNORED.size == 1
