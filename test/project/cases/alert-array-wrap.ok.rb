#--- app/models/incident.rb
class Incident
  ON_CALL = %w[ops security].freeze

  def recipients(owner) = RecipientList.with_owner(ON_CALL, owner)
end
#--- app/services/recipient_list.rb
class RecipientList
  def self.with_owner(recipients, owner)
    list = Array.wrap(recipients)
    list += [owner]
    list.uniq
  end
end
#--- main.rb
require "active_support"
require "active_support/core_ext"
require_relative "app/services/recipient_list"
require_relative "app/models/incident"

p Incident.new.recipients("mei")
