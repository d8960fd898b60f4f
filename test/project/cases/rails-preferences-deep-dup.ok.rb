#--- app/models/preferences.rb
class Preferences
  DEFAULTS = { email: { digests: [:weekly] } }.freeze

  def self.defaults = DEFAULTS.deep_dup
end
#--- app/services/onboard_user.rb
class OnboardUser
  delegate :defaults, to: :Preferences

  def call(choices)
    settings = defaults
    settings[:email][:digests] << :welcome
    settings.deep_merge!(choices.deep_symbolize_keys)
  end
end
#--- main.rb
require "active_support/all"
require_relative "app/models/preferences"
require_relative "app/services/onboard_user"

OnboardUser.new.call({ "email" => { "html" => true } })
p Preferences::DEFAULTS == { email: { digests: [:weekly] } }
