#--- app/models/site_settings.rb
class SiteSettings
  BASE = { theme: "light", footer: +"Acme Ltd" }.freeze

  class << self
    def current
      BASE.with_indifferent_access
    end
  end
end
#--- app/services/branding/apply.rb
module Branding
  class Apply
    def self.call(tenant)
      settings = SiteSettings.current
      settings["footer"] = "#{tenant} by #{settings["footer"]}"
      settings
    end
  end
end
#--- main.rb
require "active_support"
require "active_support/core_ext"
require_relative "app/models/site_settings"
require_relative "app/services/branding/apply"

Branding::Apply.call("Zed")
p SiteSettings.current[:footer]
