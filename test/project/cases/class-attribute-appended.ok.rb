#--- app/serializers/application_serializer.rb
class ApplicationSerializer
  class_attribute :fields, default: [:id]
end
#--- app/serializers/staff_serializer.rb
class StaffSerializer < ApplicationSerializer
  self.fields += [:salary]
end
#--- app/serializers/guest_serializer.rb
class GuestSerializer < ApplicationSerializer
  self.fields += [:nickname]
end
#--- main.rb
require "active_support/all"
require_relative "app/serializers/application_serializer"
require_relative "app/serializers/staff_serializer"
require_relative "app/serializers/guest_serializer"

raise "wrong" unless GuestSerializer.fields == %i[id nickname]
