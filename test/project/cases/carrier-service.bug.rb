#--- app/models/shipment.rb
class Shipment
  CARRIERS = [{ name: "air", price: 9 }, { name: "sea", price: 2 }].freeze

  def cheapest = RankCarriers.call(carriers: CARRIERS)
end
#--- app/services/application_service.rb
class ApplicationService
  def self.call(...)
    new(...).call
  end
end
#--- app/services/rank_carriers.rb
class RankCarriers < ApplicationService
  def initialize(carriers:)
    @carriers = carriers
  end

  def call
    carriers.sort_by! { |carrier| carrier[:price] } # BUG
    carriers.first
  end

  private

  attr_reader :carriers
end
#--- main.rb
require_relative "app/services/application_service"
require_relative "app/services/rank_carriers"
require_relative "app/models/shipment"

p Shipment.new.cheapest
