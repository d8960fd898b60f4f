#--- app/mailers/concerns/envelope.rb
module Envelope
  TEMPLATE = { subject: +"[Shop]", cc: [] }

  def envelope
    TEMPLATE.clone
  end
end
#--- app/mailers/order_mailer.rb
class OrderMailer
  include Envelope

  def shipped(number)
    mail = envelope
    mail[:subject] = "#{mail[:subject]} Order #{number}"
    mail
  end
end
#--- main.rb
require_relative "app/mailers/concerns/envelope"
require_relative "app/mailers/order_mailer"

OrderMailer.new.shipped(1)
raise "wrong" unless OrderMailer.new.shipped(2)[:subject] == "[Shop] Order 2"
