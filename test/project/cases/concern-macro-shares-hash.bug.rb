#--- app/models/concerns/filterable.rb
module Filterable
  extend ActiveSupport::Concern

  included do
    class_attribute :filters
    self.filters = {}
  end

  class_methods do
    def filter(name, type)
      filters[name] = type # BUG
    end
  end
end
#--- app/models/application_record.rb
class ApplicationRecord
  include Filterable
end
#--- app/models/order.rb
class Order < ApplicationRecord
  filter :total, :number
end
#--- app/models/author.rb
class Author < ApplicationRecord
  filter :name, :text
end
#--- main.rb
require "active_support/all"
require_relative "app/models/concerns/filterable"
require_relative "app/models/application_record"
require_relative "app/models/order"
require_relative "app/models/author"

raise "wrong" unless Author.filters.keys == [:name]
