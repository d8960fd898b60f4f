# Reads {sqlite, setup, runs: [{source, code}]} as JSON, runs each source on a new SQLite database in a process of its own,
# and answers in JSON with what each `code` gave or raised.
require "json"
require "logger"
require "active_support/all"
require "active_record"
require "action_controller"

module Rails
  def self.cache = @cache ||= ActiveSupport::Cache::MemoryStore.new
end

# Until 7.0 an enum's name was a keyword.
if ActiveRecord::VERSION::MAJOR < 7
  ActiveRecord::Base.define_singleton_method(:enum) { |name, values| super(name => values) }
end

def order = @order ||= Order.first

def controller(type, **given)
  type.new.tap { |it| it.params = ActionController::Parameters.new(given) }
end

def prepare(setup, source)
  ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ":memory:")
  [*setup, source].each { |code| TOPLEVEL_BINDING.eval(code) }
  Order.create!(
    name: "Tea", total: 5, tags: %w[b a], prefs: { theme: "light", font: { size: 1 } },
    user: User.new(first_name: "Ann", last_name: "Lee"), items: [Item.new(name: "Lid"), Item.new(name: "Pot")],
  )
  # A callback may have changed it.
  Order.update_all(name: "Tea")
end

def result_of(code)
  TOPLEVEL_BINDING.eval(code).inspect
rescue FrozenError => error
  error.class.name
rescue StandardError => error
  "#{error.class}: #{error.message}"
end

def undone_afterwards
  ActiveRecord::Base.connection.begin_transaction(joinable: false)
  yield
ensure
  ActiveRecord::Base.connection.rollback_transaction
  Rails.cache.clear
  @order = nil
end

request = JSON.parse($stdin.read)
gem "sqlite3", request["sqlite"]
ActiveRecord::Migration.verbose = false
results = request["runs"].chunk { |run| run["source"] }.flat_map do |source, runs|
  IO.popen("-") do |child|
    next JSON.parse(child.read) if child

    prepare(request["setup"], source)
    $stdout.write(JSON.generate(runs.map { |run| undone_afterwards { result_of(run["code"]) } }))
    $stdout.flush
    exit!
  end
end
$stdout.write(JSON.generate({ version: ActiveRecord::VERSION::STRING, outcomes: results }))
