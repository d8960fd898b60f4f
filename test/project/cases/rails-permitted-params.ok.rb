#--- app/controllers/concerns/profile_params.rb
module ProfileParams
  extend ActiveSupport::Concern

  def profile_params(params, admin: false)
    keys = Profile.editable_attributes
    keys = keys.including(:role) if admin
    params.slice(*keys)
  end
end
#--- app/controllers/profiles_controller.rb
class ProfilesController
  include ProfileParams

  def update(params) = profile_params(params, admin: true)
end
#--- app/models/profile.rb
class Profile
  EDITABLE = %i[name bio].freeze

  cattr_reader(:editable_attributes) { EDITABLE }
end
#--- main.rb
require "active_support/all"
require_relative "app/models/profile"
require_relative "app/controllers/concerns/profile_params"
require_relative "app/controllers/profiles_controller"

begin
  p ProfilesController.new.update({ name: "Kit", role: "editor" })
rescue FrozenError => e
  puts e.message
end
