#--- lib/vault.rb
module Vault
  ADAPTERS = {}

  def self.middleware
    @middleware ||= []
  end

  class Plugin
    ALL = []

    def self.inherited(plugin)
      super
      ALL << plugin
    end
  end
end
#--- lib/vault/disk.rb
module Vault
  class Disk < Plugin
    ADAPTERS[:disk] = self
  end
end
#--- lib/vault/memory.rb
class Vault::Memory < Vault::Plugin
  def self.install
    Vault::ADAPTERS[:memory] = self
    Vault.middleware << :expiry
  end
end
#--- main.rb
require_relative "lib/vault"
require_relative "lib/vault/disk"
require_relative "lib/vault/memory"

Vault::Memory.install
raise "wrong" unless Vault::ADAPTERS.size == 2 && Vault::Plugin::ALL.size == 2 && Vault.middleware == [:expiry]
