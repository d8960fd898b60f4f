#--- app/models/plan.rb
class Plan
  cattr_accessor :catalogue, default: { free: { seats: 1 }, team: { seats: 10 } }

  def self.terms
    catalogue.stringify_keys
  end
end
#--- app/services/quote_trial.rb
class QuoteTrial
  def self.call(name)
    terms = Plan.terms[name]
    terms.try(:merge, seats: 99)
  end
end
#--- main.rb
require "active_support"
require "active_support/core_ext"
require_relative "app/models/plan"
require_relative "app/services/quote_trial"

QuoteTrial.call("free")
p Plan.catalogue
