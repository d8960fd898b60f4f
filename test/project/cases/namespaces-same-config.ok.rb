#--- lib/mailer/config.rb
module Mailer
  class Config
    DEFAULTS = { hosts: ["mail"] }.freeze

    def self.defaults = DEFAULTS.dup
  end
end
#--- lib/storage/config.rb
module Storage
  class Config
    def self.defaults = { hosts: ["disk"] }
  end
end
#--- lib/storage/mirror.rb
module Storage
  class Mirror
    def settings(host)
      settings = Config.defaults
      settings[:hosts] << host
      settings
    end
  end
end
#--- main.rb
require_relative "lib/mailer/config"
require_relative "lib/storage/config"
require_relative "lib/storage/mirror"

Storage::Mirror.new.settings("a")
raise "wrong" unless Storage::Mirror.new.settings("b")[:hosts] == %w[disk b]
