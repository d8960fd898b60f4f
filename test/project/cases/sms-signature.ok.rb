#--- lib/texter/message.rb
module Texter
  Message = Struct.new(:to, :clinic) do
    def body
      text = Templates.reminder
      "#{text} - #{clinic}"
    end
  end
end
#--- lib/texter/templates.rb
# frozen_string_literal: true

module Texter
  module Templates
    def self.reminder
      "Your appointment is tomorrow."
    end
  end
end
#--- main.rb
require_relative "lib/texter/templates"
require_relative "lib/texter/message"

begin
  puts Texter::Message.new("555-0100", "Elm Dental").body
rescue FrozenError => e
  puts e.message
end
