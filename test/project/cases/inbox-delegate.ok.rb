#--- app/models/inbox.rb
class Inbox
  attr_reader :folders

  def initialize
    @folders = Hash.new { |folders, name| folders[name] = [] }
  end
end
#--- app/services/mail_sorter.rb
class MailSorter
  attr_reader :inbox
  delegate :folders, to: :inbox

  def initialize
    @inbox = Inbox.new
  end

  def file(subject, folder = nil)
    folders[folder.presence || "general"] << subject
  end
end
#--- main.rb
require "active_support"
require "active_support/core_ext"
require_relative "app/models/inbox"
require_relative "app/services/mail_sorter"

s = MailSorter.new
s.file("You won", "spam")
p s.folders["work"]
