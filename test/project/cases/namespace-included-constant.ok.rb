#--- lib/gate/responses.rb
module Gate
  module Responses
    NOT_FOUND = [404, { "content-type" => "text/plain" }, ["Not found"]].freeze
  end
end
#--- lib/gate/router.rb
module Gate
  class Router
    include Responses

    def call(env)
      status, headers, body = NOT_FOUND
      headers = headers.dup
      headers["x-request-id"] = env[:id] if env[:id]
      [status, headers, body]
    end
  end
end
#--- main.rb
require_relative "lib/gate/responses"
require_relative "lib/gate/router"

Gate::Router.new.call({ id: "r1" })
raise "wrong" if Gate::Router.new.call({})[1].key?("x-request-id")
