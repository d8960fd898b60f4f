#--- lib/intake/policy.rb
module Intake
  class Policy
    EXTENSIONS = %w[png jpg]

    def extensions
      EXTENSIONS.dup
    end

    def allow?(ext) = extensions.include?(ext)
  end
end
#--- lib/intake/staff_policy.rb
class Intake::StaffPolicy < Intake::Policy
  def extensions
    super << "zip"
  end
end
#--- main.rb
require_relative "lib/intake/policy"
require_relative "lib/intake/staff_policy"

Intake::StaffPolicy.new.allow?("zip")
p Intake::Policy.new.allow?("zip")
