#--- lib/gate/responses.rb
module Gate
  module Responses
    NOT_FOUND = [404, { "content-type" => "text/plain" }, ["Not found"]].freeze
  end
end
#--- lib/gate/router.rb
module Gate
  class Router
    def call(_env)
      Responses::NOT_FOUND
    end
  end
end
#--- lib/gate/session.rb
module Gate
  class Session
    def initialize(app = Router.new)
      @app = app
    end

    def call(env)
      status, headers, body = @app.call(env)
      headers["set-cookie"] = "user=#{env[:user]}" if env[:user] # BUG
      [status, headers, body]
    end
  end
end
#--- main.rb
require_relative "lib/gate/responses"
require_relative "lib/gate/router"
require_relative "lib/gate/session"

app = Gate::Session.new
app.call({ user: "omar" })
p app.call({})[1]
