#--- lib/scribe/context.rb
module Scribe
  module Context
    def self.tags
      Thread.current[:scribe_tags] ||= []
    end
  end
end
#--- lib/scribe/logger.rb
module Scribe
  class Logger
    def tagged(tag)
      Context.tags.push(tag)
      yield
    ensure
      Context.tags.pop
    end

    def line(text) = [*Context.tags, text].join(" ")
  end
end
#--- main.rb
require_relative "lib/scribe/context"
require_relative "lib/scribe/logger"

logger = Scribe::Logger.new
p logger.tagged("[db]") { logger.line("ready") } == "[db] ready"
p logger.line("done") == "done"
