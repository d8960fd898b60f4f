#--- app/models/tenant.rb
class Tenant
  DEFAULTS = { branding: { color: "blue" }, features: { beta: [] } }.freeze

  def initialize(overrides = {})
    @overrides = overrides
  end

  def settings
    @settings ||= DEFAULTS.deep_merge(@overrides)
  end
end
#--- app/services/enrol_in_beta.rb
class EnrolInBeta
  def self.call(tenant, feature)
    tenant.settings.dig(:features, :beta) << feature # BUG
  end
end
#--- main.rb
require "active_support/all"
require_relative "app/models/tenant"
require_relative "app/services/enrol_in_beta"

EnrolInBeta.call(Tenant.new(branding: { color: "red" }), :inbox)
p Tenant.new.settings[:features]
