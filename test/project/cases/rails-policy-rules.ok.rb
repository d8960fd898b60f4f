#--- app/policies/application_policy.rb
class ApplicationPolicy
  class_attribute :grants, default: { read: [:staff], write: [:admin] }

  def self.permits?(action, role) = grants.fetch(action).include?(role)
end
#--- app/policies/concerns/grantable.rb
module Grantable
  extend ActiveSupport::Concern

  class_methods do
    def grant(action, to:)
      self.grants = grants.merge(action => grants[action] + [to])
    end
  end
end
#--- app/policies/wiki_policy.rb
class WikiPolicy < ApplicationPolicy
  include Grantable

  grant :write, to: :guest
end
#--- main.rb
require "active_support/all"
require_relative "app/policies/application_policy"
require_relative "app/policies/concerns/grantable"
require_relative "app/policies/wiki_policy"

p ApplicationPolicy.permits?(:write, :guest)
