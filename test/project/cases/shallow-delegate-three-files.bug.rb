#--- app/models/plan.rb
class Plan
  LIMITS = { seats: 3, features: %i[export] }.freeze

  def limits
    LIMITS.dup
  end
end
#--- app/models/account.rb
class Account
  attr_reader :plan

  delegate :limits, to: :plan

  def initialize
    @plan = Plan.new
  end
end
#--- app/services/start_trial.rb
class StartTrial
  def call
    account = Account.new
    limits = account.limits
    limits[:features] << :audit_log # BUG
    limits
  end
end
#--- main.rb
require "active_support/all"
require_relative "app/models/plan"
require_relative "app/models/account"
require_relative "app/services/start_trial"

StartTrial.new.call
raise "wrong" unless Account.new.limits[:features] == %i[export]
