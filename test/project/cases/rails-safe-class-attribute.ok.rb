#--- app/models/concerns/exportable.rb
module Exportable
  extend ActiveSupport::Concern

  included do
    class_attribute :exported, default: [].freeze
  end

  class_methods do
    def exports(*names)
      self.exported = exported.dup
      exported.concat(names)
    end
  end
end
#--- app/models/truck.rb
class Truck < Vehicle
  exports :axles
end
#--- app/models/vehicle.rb
class Vehicle
  include Exportable

  exports :plate
end
#--- main.rb
require "active_support/all"
require_relative "app/models/concerns/exportable"
require_relative "app/models/vehicle"
require_relative "app/models/truck"

p Vehicle.exported == [:plate]
p Truck.exported == %i[plate axles]
