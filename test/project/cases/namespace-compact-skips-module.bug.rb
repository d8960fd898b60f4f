#--- config/formats.rb
FORMATS = %w[html json].freeze
#--- app/controllers/admin.rb
module Admin
  FORMATS = %w[html]
end
#--- app/controllers/admin/formats_plugin.rb
class Admin::FormatsPlugin
  def self.register(format)
    FORMATS << format # BUG
  end
end
#--- main.rb
require_relative "config/formats"
require_relative "app/controllers/admin"
require_relative "app/controllers/admin/formats_plugin"

Admin::FormatsPlugin.register("csv")
raise "wrong" unless Admin::FORMATS == %w[html csv]
