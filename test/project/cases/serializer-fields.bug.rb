#--- lib/shape/account_serializer.rb
module Shape
  class AccountSerializer
    include Fields

    fields.push(:email, :iban) # BUG
  end
end
#--- lib/shape/fields.rb
module Shape
  module Fields
    COMMON = [:id]

    def self.included(base)
      base.extend(ClassMethods)
      base.fields = COMMON
    end

    module ClassMethods
      attr_accessor :fields
    end
  end
end
#--- lib/shape/tag_serializer.rb
module Shape
  class TagSerializer
    include Fields
  end
end
#--- main.rb
require_relative "lib/shape/fields"
require_relative "lib/shape/account_serializer"
require_relative "lib/shape/tag_serializer"

p Shape::TagSerializer.fields
