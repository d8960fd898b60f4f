#--- lib/forms/length_checks.rb
module Forms
  module LengthChecks
    private

    def check_length(field, value, max)
      return if value.size <= max

      complaints[field] += ["is too long"]
    end
  end
end
#--- lib/forms/signup.rb
module Forms
  class Signup
    include LengthChecks
    attr_reader :complaints

    def initialize(nick)
      @nick = nick
      @complaints = Hash.new([])
    end

    def validate
      check_length(:nick, @nick, 4)
      self
    end
  end
end
#--- main.rb
require_relative "lib/forms/length_checks"
require_relative "lib/forms/signup"

p Forms::Signup.new("bartholomew").validate.complaints[:email]
