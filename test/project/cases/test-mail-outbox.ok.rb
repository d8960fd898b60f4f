#--- lib/postie/memory_transport.rb
module Postie
  class MemoryTransport
    def deliver(message)
      Outbox.deliveries << message.dup
    end
  end
end
#--- lib/postie/outbox.rb
module Postie
  class Outbox
    @@deliveries = []

    def self.deliveries = @@deliveries
  end
end
#--- lib/postie/test_helper.rb
module Postie
  module TestHelper
    def self.reset_outbox
      Outbox.deliveries.clear
    end
  end
end
#--- main.rb
require_relative "lib/postie/outbox"
require_relative "lib/postie/memory_transport"
require_relative "lib/postie/test_helper"

Postie::MemoryTransport.new.deliver("hello")
p Postie::Outbox.deliveries == ["hello"]
Postie::TestHelper.reset_outbox
p Postie::Outbox.deliveries.empty?
