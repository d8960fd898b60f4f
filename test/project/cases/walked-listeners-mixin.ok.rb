#--- lib/bus/listeners.rb
module Bus
  module Listeners
    def listeners
      @listeners ||= []
    end

    def unsubscribe(listener)
      listeners.delete(listener)
    end
  end
end
#--- lib/bus/channel.rb
module Bus
  class Channel
    include Listeners

    def close
      listeners.dup.each do |listener|
        listener.call(:closed)
        unsubscribe(listener)
      end
    end
  end
end
#--- main.rb
require_relative "lib/bus/listeners"
require_relative "lib/bus/channel"

channel = Bus::Channel.new
told = []
3.times { |index| channel.listeners << ->(_event) { told << index } }
channel.close
raise "wrong" unless told == [0, 1, 2]
