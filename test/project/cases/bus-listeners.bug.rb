#--- lib/bus.rb
module Bus
  class << self
    def listeners
      @listeners ||= Hash.new([])
    end

    def emit(topic) = listeners[topic].map(&:call)
  end
end
#--- lib/bus/subscription.rb
module Bus
  class Subscription
    def self.open(topic, &handler)
      Bus.listeners[topic].unshift(handler) # BUG
    end
  end
end
#--- main.rb
require_relative "lib/bus"
require_relative "lib/bus/subscription"

Bus::Subscription.open(:paid) { "receipt sent" }
p Bus.emit(:cancelled)
