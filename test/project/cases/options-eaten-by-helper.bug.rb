#--- lib/notify/sms.rb
module Notify
  module Sms
    def self.deliver(number, options)
      sender = options.delete(:from) || "unknown" # BUG
      "#{sender}->#{number}"
    end
  end
end
#--- lib/notify/broadcast.rb
module Notify
  class Broadcast
    def call(numbers)
      options = { from: "shop", flash: true }
      numbers.map { |number| Sms.deliver(number, options) }
    end
  end
end
#--- main.rb
require_relative "lib/notify/sms"
require_relative "lib/notify/broadcast"

raise "wrong" unless Notify::Broadcast.new.call([1, 2]) == %w[shop->1 shop->2]
