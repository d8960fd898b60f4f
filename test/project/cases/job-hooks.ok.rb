#--- lib/chores/backup_job.rb
class Chores::BackupJob < Chores::Job
  before :start, :mount_disk
end
#--- lib/chores/hookable.rb
module Chores
  module Hookable
    def before(stage, name)
      hooks[stage] = hooks.fetch(stage, []) + [name]
    end
  end
end
#--- lib/chores/job.rb
module Chores
  class Job
    extend Hookable

    def self.hooks
      @hooks ||= Hash.new([])
    end
  end
end
#--- main.rb
require_relative "lib/chores/hookable"
require_relative "lib/chores/job"
require_relative "lib/chores/backup_job"

p Chores::BackupJob.hooks[:finish]
