#--- lib/beacon.rb
module Beacon
  mattr_accessor :default_tags, default: { app: "shop" }
end
#--- lib/beacon/event.rb
module Beacon
  class Event
    def payload(user_id = nil)
      tags = Beacon.default_tags
      tags[:user] = user_id if user_id # BUG
      { tags: tags }
    end
  end
end
#--- main.rb
require "active_support/all"
require_relative "lib/beacon"
require_relative "lib/beacon/event"

Beacon::Event.new.payload(7)
raise "wrong" if Beacon::Event.new.payload[:tags].key?(:user)
