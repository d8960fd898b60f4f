#--- lib/acl/store.rb
require "set"

module Acl
  class Store
    def initialize(seed = {})
      @grants = seed.dup
      @grants.default = Set.new
    end

    def allowed?(user, action)
      grants[user].include?(action)
    end

    protected

    attr_reader :grants
  end
end
#--- lib/acl/writable_store.rb
class Acl::WritableStore < Acl::Store
  def grant(user, action)
    actions = grants[user]
    actions.add(action) # BUG
  end
end
#--- main.rb
require_relative "lib/acl/store"
require_relative "lib/acl/writable_store"

store = Acl::WritableStore.new
store.grant("admin", :destroy)
raise "wrong" if store.allowed?("guest", :destroy)
