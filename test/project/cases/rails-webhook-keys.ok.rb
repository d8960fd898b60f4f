#--- app/jobs/process_webhook_job.rb
class ProcessWebhookJob
  def perform(event)
    attributes = event.payload.symbolize_keys
    "#{attributes[:kind]} for event #{event.external_id.inspect}"
  end
end
#--- app/models/webhook_event.rb
class WebhookEvent
  attr_reader :payload

  def initialize(id)
    @payload = { "id" => id, "kind" => "refund" }
  end

  def external_id = payload["id"]
end
#--- main.rb
require "active_support/all"
require_relative "app/models/webhook_event"
require_relative "app/jobs/process_webhook_job"

puts ProcessWebhookJob.new.perform(WebhookEvent.new("evt_4"))
