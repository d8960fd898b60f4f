#--- lib/db/pool.rb
module Db
  class Pool
    attr_reader :connections

    def initialize(connections)
      @connections = connections.dup
    end

    def release(connection)
      @connections.delete(connection)
    end
  end
end
#--- lib/db/reaper.rb
module Db
  class Reaper
    def initialize(connections)
      @pool = Pool.new(connections)
    end

    def reap
      @pool.connections.each { |connection| @pool.release(connection) } # BUG
      @pool.connections
    end
  end
end
#--- main.rb
require_relative "lib/db/pool"
require_relative "lib/db/reaper"

raise "wrong" unless Db::Reaper.new(%i[a b c d]).reap.empty?
