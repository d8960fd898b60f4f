#--- lib/knobs.rb
module Knobs
  def setting(name, default)
    define_singleton_method(name) do
      instance_variable_get("@#{name}") || default
    end
    define_singleton_method("#{name}=") do |value|
      instance_variable_set("@#{name}", value)
    end
  end
end
#--- app/workers/worker.rb
class Worker
  extend Knobs
  setting :queues, ["default"]
end
#--- app/workers/mail_worker.rb
class MailWorker < Worker
  self.queues = ["mail", *queues]
end
#--- main.rb
require_relative "lib/knobs"
require_relative "app/workers/worker"
require_relative "app/workers/mail_worker"

raise "wrong" unless Worker.queues == ["default"]
