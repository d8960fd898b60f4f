#--- lib/courier/defaults.rb
module Courier
  module Defaults
    HEADERS = { "Accept" => "application/json" }
  end
end
#--- lib/courier/request.rb
module Courier
  class Request
    attr_reader :path, :headers

    def initialize(path, headers: Defaults::HEADERS)
      @path = path
      @headers = headers
    end

    def authorize(token)
      headers["Authorization"] = "Bearer #{token}" # BUG
      self
    end
  end
end
#--- main.rb
require_relative "lib/courier/defaults"
require_relative "lib/courier/request"

Courier::Request.new("/me").authorize("alice")
p Courier::Request.new("/status").headers
