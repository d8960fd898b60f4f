#--- lib/lint/reporter.rb
module Lint
  class Reporter
    attr_reader :offences

    def initialize(io = $stdout)
      @io = io
      @offences = Hash.new { |hash, path| hash[path] = [] }
    end
  end
end
#--- lib/lint/file_reporter.rb
module Lint
  class FileReporter < Reporter
    def record(path, message)
      @offences[path] << message
    end
  end
end
#--- main.rb
require_relative "lib/lint/reporter"
require_relative "lib/lint/file_reporter"

reporter = Lint::FileReporter.new
reporter.record("a.rb", "too long")
raise "wrong" unless reporter.offences["b.rb"].empty?
