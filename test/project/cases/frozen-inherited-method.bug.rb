#--- lib/forge/resource.rb
module Forge
  class Resource
    private

    def get(path, params = {})
      version = params.delete(:version) || 1 # BUG
      ["/v#{version}#{path}", params]
    end
  end
end
#--- lib/forge/tickets.rb
module Forge
  class Tickets < Resource
    OPEN = { state: "open", version: 2 }.freeze

    def open
      get("/tickets", OPEN)
    end
  end
end
#--- main.rb
require_relative "lib/forge/resource"
require_relative "lib/forge/tickets"

raise "wrong" unless Forge::Tickets.new.open == ["/v2/tickets", { state: "open" }]
