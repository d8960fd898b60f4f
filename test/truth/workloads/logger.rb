# Puts logger to work.

require "logger"
require "stringio"

logger = Logger.new(StringIO.new, level: :info, progname: "tool", datetime_format: "%H")
logger.debug { "hidden" }
logger.info("shown")
logger.warn("part") { [1, 2] }
logger.error(RuntimeError.new("failed"))
logger.with_level(:debug) { logger.debug("now shown") }
logger.formatter = ->(*, message) { "#{message}\n" }
logger.add(nil, nil, "only a name")
logger << "raw"
logger.reopen(StringIO.new)
logger.close
