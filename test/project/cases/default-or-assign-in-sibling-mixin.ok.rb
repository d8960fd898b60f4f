#--- lib/meter/storage.rb
module Meter
  module Storage
    def samples
      @samples ||= {}
    end
  end
end
#--- lib/meter/timing.rb
module Meter
  module Timing
    def timing(name, millis)
      samples[name] ||= []
      samples[name] << millis
    end
  end
end
#--- lib/meter/client.rb
module Meter
  class Client
    include Storage
    include Timing
  end
end
#--- main.rb
require_relative "lib/meter/storage"
require_relative "lib/meter/timing"
require_relative "lib/meter/client"

client = Meter::Client.new
client.timing(:db, 4)
client.timing(:view, 9)
raise "wrong" unless client.samples[:db] == [4]
