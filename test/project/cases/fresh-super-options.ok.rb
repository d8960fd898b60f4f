#--- lib/dbkit/adapter.rb
module Dbkit
  class Adapter
    TIMEOUT = 5

    def default_options
      { timeout: TIMEOUT, extensions: [] }
    end
  end
end
#--- lib/dbkit/postgres_adapter.rb
module Dbkit
  class PostgresAdapter < Adapter
    def default_options
      super.tap do |options|
        options[:extensions] << "citext"
        options.merge!(port: 5432)
      end
    end
  end
end
#--- main.rb
require_relative "lib/dbkit/adapter"
require_relative "lib/dbkit/postgres_adapter"

adapter = Dbkit::PostgresAdapter.new
adapter.default_options
p adapter.default_options[:extensions] == ["citext"]
