#--- lib/suite/run.rb
module Suite
  class Run
    def initialize
      @passed = []
      @failed = []
    end
  end
end
#--- lib/suite/run/recording.rb
class Suite::Run
  def pass(name)
    @passed << name
  end
end
#--- lib/suite/run/summary.rb
class Suite::Run
  def summary
    "#{@passed.size} passed, #{@failed.size} failed"
  end
end
#--- main.rb
require_relative "lib/suite/run"
require_relative "lib/suite/run/recording"
require_relative "lib/suite/run/summary"

run = Suite::Run.new
run.pass("adds")
raise "wrong" unless run.summary == "1 passed, 0 failed"
