#--- lib/paygate/auditing.rb
module Paygate
  module Auditing
    def charge(payload)
      audit_log << redact(payload).inspect
      super
    end

    def audit_log
      @audit_log ||= []
    end

    private

    def redact(data)
      data.except(:card)
    end
  end

  Gateway.prepend(Auditing)
end
#--- lib/paygate/checkout.rb
module Paygate
  class Checkout
    def pay(cents, card)
      payload = { cents: cents, card: card }
      Gateway.new.charge(payload)
    end
  end
end
#--- lib/paygate/gateway.rb
module Paygate
  class Gateway
    def charge(payload)
      payload.key?(:card) ? "charged #{payload[:cents]}" : "declined: no card"
    end
  end
end
#--- main.rb
require_relative "lib/paygate/gateway"
require_relative "lib/paygate/auditing"
require_relative "lib/paygate/checkout"

puts Paygate::Checkout.new.pay(900, "tok_1")
