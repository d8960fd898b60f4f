#--- app/models/application_record.rb
class ApplicationRecord
  include Searchable
end
#--- app/models/concerns/searchable.rb
module Searchable
  extend ActiveSupport::Concern

  included do
    class_attribute :search_columns, default: [:name]
  end
end
#--- app/models/patient.rb
class Patient < ApplicationRecord
  self.search_columns += [:insurance_number]
end
#--- app/models/ward.rb
class Ward < ApplicationRecord
end
#--- main.rb
require "active_support/all"
require_relative "app/models/concerns/searchable"
require_relative "app/models/application_record"
require_relative "app/models/patient"
require_relative "app/models/ward"

p Ward.search_columns
