#--- app/models/concerns/trackable.rb
module Trackable
  extend ActiveSupport::Concern

  included do
    class_attribute :tracked_fields
    self.tracked_fields = [:updated_at]
  end
end
#--- app/models/inspection.rb
class Inspection
  include Trackable

  tracked_fields << :outcome
end
#--- app/models/lease.rb
class Lease
  include Trackable

  tracked_fields << :rent
end
#--- main.rb
require "active_support/all"
require_relative "app/models/concerns/trackable"
require_relative "app/models/lease"
require_relative "app/models/inspection"

p Lease.tracked_fields == %i[updated_at rent]
p Inspection.tracked_fields == %i[updated_at outcome]
