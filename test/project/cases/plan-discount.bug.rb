#--- app/models/plan.rb
class Plan
  CATALOG = [
    { code: "solo", cents: 1000 },
    { code: "team", cents: 5000 }
  ].freeze

  def self.all = CATALOG.dup
end
#--- app/services/pricing/student_quote.rb
module Pricing
  class StudentQuote
    def call
      Plan.all.map do |plan|
        plan[:cents] /= 2 # BUG
        plan
      end
    end
  end
end
#--- main.rb
require_relative "app/models/plan"
require_relative "app/services/pricing/student_quote"

Pricing::StudentQuote.new.call
p Plan.all
