#--- lib/toil/charge_job.rb
module Toil
  class ChargeJob < Job
    def queue = :payments
  end
end
#--- lib/toil/import_job.rb
module Toil
  class ImportJob < Job
    retryable << ArgumentError
  end
end
#--- lib/toil/job.rb
module Toil
  class Job
    def self.retryable
      @retryable ||= self == Job ? [IOError] : superclass.retryable.dup
    end

    def retry?(error)
      self.class.retryable.any? { |klass| error.is_a?(klass) }
    end
  end
end
#--- main.rb
require_relative "lib/toil/job"
require_relative "lib/toil/import_job"
require_relative "lib/toil/charge_job"

p Toil::ChargeJob.new.retry?(ArgumentError.new)
