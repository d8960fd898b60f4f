#--- lib/relay/admin_endpoint.rb
module Relay
  class AdminEndpoint < Endpoint
    def self.path = "/admin"
  end
end
#--- lib/relay/endpoint.rb
module Relay
  class Endpoint
    class << self
      attr_accessor :middleware

      def inherited(child)
        super
        child.middleware = middleware.dup
      end
    end

    self.middleware = %i[logging auth]
  end
end
#--- lib/relay/health_endpoint.rb
module Relay
  class HealthEndpoint < Endpoint
    middleware.delete(:auth)
  end
end
#--- main.rb
require_relative "lib/relay/endpoint"
require_relative "lib/relay/health_endpoint"
require_relative "lib/relay/admin_endpoint"

p Relay::AdminEndpoint.middleware
