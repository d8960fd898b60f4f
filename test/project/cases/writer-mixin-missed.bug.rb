#--- lib/jobs/retryable.rb
module Jobs
  module Retryable
    attr_writer :attempts

    def attempts
      @attempts || 0
    end
  end
end
#--- lib/jobs/delivery.rb
module Jobs
  class Delivery
    include Retryable

    def record_failure
      attempts += 1 # BUG
      :retry
    end
  end
end
#--- main.rb
require_relative "lib/jobs/retryable"
require_relative "lib/jobs/delivery"

delivery = Jobs::Delivery.new
delivery.record_failure
raise "wrong" unless delivery.attempts == 1
