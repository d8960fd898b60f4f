#--- lib/intake/cleaner.rb
module Intake
  module Cleaner
    def self.normalize!(row)
      row.transform_values!(&:strip)
      row.delete_if { |_, value| value.empty? }
    end

    def self.normalize(row) = normalize!(row.dup)
  end
end
#--- lib/intake/sample.rb
module Intake
  class Sample
    ROW = { name: " Lee ", phone: " " }.freeze

    def preview = Cleaner.normalize(ROW)
  end
end
#--- main.rb
require_relative "lib/intake/cleaner"
require_relative "lib/intake/sample"

p Intake::Sample.new.preview == { name: "Lee" }
p Intake::Sample::ROW.size == 2
