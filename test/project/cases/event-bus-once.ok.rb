#--- lib/pulse/bus.rb
module Pulse
  class Bus
    def listeners
      @listeners ||= Hash.new { |hash, topic| hash[topic] = [] }
    end

    def publish(topic)
      listeners[topic].dup.each(&:call)
    end
  end
end
#--- lib/pulse/once.rb
module Pulse
  module Once
    def once(topic, &block)
      handler = lambda do
        listeners[topic].delete(handler)
        block.call
      end
      listeners[topic] << handler
    end
  end

  Bus.include(Once)
end
#--- main.rb
require_relative "lib/pulse/bus"
require_relative "lib/pulse/once"

bus = Pulse::Bus.new
calls = 0
2.times { bus.once(:boot) { calls += 1 } }
2.times { bus.publish(:boot) }
p calls == 2
