#--- app/models/concerns/presentable.rb
module Presentable
  extend ActiveSupport::Concern

  included do
    class_attribute :json_options, instance_writer: false
    self.json_options = { dates: { format: :iso } }
  end
end
#--- app/models/document.rb
class Document
  include Presentable
end
#--- app/models/legacy/invoice.rb
module Legacy
  class Invoice < Document
    self.json_options = json_options.deep_dup
    json_options.deep_merge!(dates: { format: :us })
  end
end
#--- main.rb
require "active_support"
require "active_support/core_ext"
require_relative "app/models/concerns/presentable"
require_relative "app/models/document"
require_relative "app/models/legacy/invoice"

p Document.json_options
