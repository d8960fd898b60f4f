#--- lib/gate/maintenance_view.rb
module Gate
  class MaintenanceView
    def grants
      Roles.snapshot.tap do |table|
        table.each_value { |actions| actions.delete(:write) }
      end
    end
  end
end
#--- lib/gate/roles.rb
module Gate
  class Roles
    @grants = { guest: [:read], editor: %i[read write] }

    def self.snapshot
      Marshal.load(Marshal.dump(@grants))
    end
  end
end
#--- main.rb
require_relative "lib/gate/roles"
require_relative "lib/gate/maintenance_view"

Gate::MaintenanceView.new.grants
p Gate::Roles.snapshot
