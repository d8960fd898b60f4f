#--- app/mailers/invoice_mailer.rb
class InvoiceMailer
  def envelope(customer, accountant: nil)
    bcc = Notifications.always_bcc
    bcc.append(accountant) if accountant.present? # BUG
    { to: customer, bcc: bcc }
  end
end
#--- lib/notifications.rb
module Notifications
  mattr_accessor :always_bcc, default: ["archive@example.com"]
end
#--- main.rb
require "active_support/all"
require_relative "lib/notifications"
require_relative "app/mailers/invoice_mailer"

InvoiceMailer.new.envelope("a@example.com", accountant: "books@example.com")
p InvoiceMailer.new.envelope("b@example.com")
