#--- lib/courier/config.rb
module Courier
  module Config
    DEFAULTS = { timeout: 5, headers: { "Accept" => "application/json" } }.freeze

    def self.defaults
      DEFAULTS.dup
    end
  end
end
#--- lib/courier/request.rb
module Courier
  class Request
    def options(token = nil)
      options = Config.defaults
      options[:headers] = options[:headers].merge("Authorization" => "Bearer #{token}") if token
      options
    end
  end
end
#--- main.rb
require_relative "lib/courier/config"
require_relative "lib/courier/request"

Courier::Request.new.options("abc")
raise "wrong" if Courier::Request.new.options[:headers].key?("Authorization")
