#--- app/jobs/application_job.rb
class ApplicationJob
  class_attribute :queue_name, default: "default"
end
#--- app/jobs/invoice_job.rb
class InvoiceJob < ApplicationJob
  queue_name = "billing" # BUG

  def perform(id)
    [queue_name, id]
  end
end
#--- main.rb
require "active_support/all"
require_relative "app/jobs/application_job"
require_relative "app/jobs/invoice_job"

raise "wrong" unless InvoiceJob.new.perform(1) == ["billing", 1]
