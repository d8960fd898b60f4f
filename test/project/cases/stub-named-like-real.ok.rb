#--- app/models/gateway.rb
class Gateway
  def self.charge(params)
    params.merge(status: "paid")
  end
end
#--- test/support/gateway.rb
class Gateway
  def self.charge(params)
    params[:status] = "stubbed"
    params
  end
end
#--- app/services/renewal.rb
class Renewal
  MONTHLY = { cents: 900 }.freeze

  def call = Gateway.charge(MONTHLY)
end
#--- main.rb
require_relative "app/models/gateway"
require_relative "app/services/renewal"

raise "wrong" unless Renewal.new.call[:status] == "paid"
