#--- app/models/application_record.rb
class ApplicationRecord
  include Searchable
end
#--- app/models/concerns/searchable.rb
module Searchable
  extend ActiveSupport::Concern

  included do
    class_attribute :search_fields, default: [:id]
  end

  class_methods do
    def searches(*names)
      search_fields.concat(names) # BUG
    end
  end
end
#--- app/models/patient.rb
class Patient < ApplicationRecord
  searches :diagnosis
end
#--- app/models/room.rb
class Room < ApplicationRecord
  searches :floor
end
#--- main.rb
require "active_support"
require "active_support/core_ext"
require_relative "app/models/concerns/searchable"
require_relative "app/models/application_record"
require_relative "app/models/patient"
require_relative "app/models/room"

p Room.search_fields
