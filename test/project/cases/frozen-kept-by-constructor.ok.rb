#--- lib/retry/backoff.rb
module Retry
  class Backoff
    def initialize(delays)
      @delays = delays.dup
    end

    def next_delay
      @delays.shift
    end
  end
end
#--- app/jobs/webhook_job.rb
class WebhookJob
  DELAYS = [1, 5, 30].freeze

  def first_waits
    backoff = Retry::Backoff.new(DELAYS)
    [backoff.next_delay, backoff.next_delay]
  end
end
#--- main.rb
require_relative "lib/retry/backoff"
require_relative "app/jobs/webhook_job"

raise "wrong" unless WebhookJob.new.first_waits == [1, 5]
