#--- app/models/task.rb
class Task
  attr_accessor :status, :finished_at

  def initialize
    @status = :pending
  end
end
#--- app/models/backup_task.rb
class BackupTask < Task
  def finish(now)
    self.status = :done
    self.finished_at = now
  end
end
#--- main.rb
require_relative "app/models/task"
require_relative "app/models/backup_task"

task = BackupTask.new
task.finish(10)
raise "wrong" unless task.status == :done
