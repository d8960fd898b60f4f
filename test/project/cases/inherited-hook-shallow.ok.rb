#--- lib/acts/callbacks.rb
module Acts
  module Callbacks
    def callbacks
      @callbacks ||= { before: [], after: [] }
    end

    def inherited(child)
      super
      child.instance_variable_set(:@callbacks, callbacks.transform_values(&:dup))
    end

    def before(name)
      callbacks[:before] << name
    end
  end
end
#--- app/actions/action.rb
class Action
  extend Acts::Callbacks
  before :log
end
#--- app/actions/admin_action.rb
class AdminAction < Action
  before :require_admin
end
#--- main.rb
require_relative "lib/acts/callbacks"
require_relative "app/actions/action"
require_relative "app/actions/admin_action"

raise "wrong" unless Action.callbacks[:before] == [:log]
