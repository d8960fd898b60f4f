#--- lib/atlas/endpoint.rb
module Atlas
  module Endpoint
    def base_url
      @base_url ||= ["https:/", host, "v1"].join("/")
    end
  end
end
#--- lib/atlas/client.rb
module Atlas
  class Client
    include Endpoint

    def host = "maps.example"

    def url_for(path)
      url = base_url
      url << "/" << path # BUG
      url
    end
  end
end
#--- main.rb
require_relative "lib/atlas/endpoint"
require_relative "lib/atlas/client"

client = Atlas::Client.new
client.url_for("tiles")
raise "wrong" unless client.url_for("routes") == "https://maps.example/v1/routes"
