#--- lib/courier/client.rb
module Courier
  class Client
    def prepare(user: nil)
      request = Defaults.request(timeout: 10)
      request[:headers]["X-User"] = user if user # BUG
      request
    end
  end
end
#--- lib/courier/defaults.rb
module Courier
  module Defaults
    REQUEST = { timeout: 5, headers: { "Accept" => "text/plain" } }.freeze

    def self.request(overrides = {})
      REQUEST.merge(overrides)
    end
  end
end
#--- main.rb
require_relative "lib/courier/defaults"
require_relative "lib/courier/client"

Courier::Client.new.prepare(user: "ann")
p Courier::Client.new.prepare
