#--- app/forms/base_form.rb
class BaseForm
  def errors
    @errors ||= Hash.new([])
  end

  def valid?
    validate
    errors.values.all?(&:empty?)
  end
end
#--- app/forms/signup_form.rb
class SignupForm < BaseForm
  def initialize(email)
    @email = email
  end

  private

  def validate
    errors[:email].push("is invalid") unless @email.include?("@") # BUG
  end
end
#--- main.rb
require_relative "app/forms/base_form"
require_relative "app/forms/signup_form"

raise "wrong" if SignupForm.new("nobody").valid?
