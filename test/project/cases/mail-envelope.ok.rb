#--- lib/postie/config.rb
module Postie
  class Config
    Envelope = Struct.new(:from, :bcc, keyword_init: true)
    @@envelope = Envelope.new(from: "shop", bcc: ["archive"])

    def self.envelope
      @@envelope.to_h
    end
  end
end
#--- lib/postie/message.rb
module Postie
  class Message
    def fields(watcher = nil)
      envelope = Config.envelope
      add_watcher(envelope, watcher) if watcher
      envelope
    end

    private

    def add_watcher(envelope, watcher)
      envelope[:bcc] |= [watcher]
    end
  end
end
#--- main.rb
require_relative "lib/postie/config"
require_relative "lib/postie/message"

Postie::Message.new.fields("legal")
p Postie::Message.new.fields
