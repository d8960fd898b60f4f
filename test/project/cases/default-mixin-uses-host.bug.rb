#--- lib/wire/subscribable.rb
module Wire
  module Subscribable
    def on(event, &handler)
      @handlers[event] << handler # BUG
      self
    end

    def emit(event)
      @handlers[event].map(&:call)
    end
  end
end
#--- lib/wire/socket.rb
module Wire
  class Socket
    include Subscribable

    def initialize(url)
      @url = url
      @handlers = Hash.new([])
    end
  end
end
#--- main.rb
require_relative "lib/wire/subscribable"
require_relative "lib/wire/socket"

socket = Wire::Socket.new("feed").on(:open) { :opened }
raise "wrong" unless socket.emit(:close).empty?
