#--- app/forms/signup_form.rb
class SignupForm
  extend Formal::Attributes

  attribute :interests, default: []
end
#--- app/services/apply_campaign.rb
class ApplyCampaign
  def call(form, topic)
    form.interests << topic # BUG
    form
  end
end
#--- lib/formal/attributes.rb
module Formal
  module Attributes
    def attribute(name, default: nil)
      define_method(name) do
        @values ||= {}
        @values.fetch(name) { @values[name] = default }
      end
    end
  end
end
#--- main.rb
require_relative "lib/formal/attributes"
require_relative "app/forms/signup_form"
require_relative "app/services/apply_campaign"

ApplyCampaign.new.call(SignupForm.new, "sailing")
p SignupForm.new.interests
