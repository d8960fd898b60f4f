#--- lib/flow/operation.rb
module Flow
  class Operation
    @steps = []

    class << self
      attr_accessor :steps

      def inherited(subclass)
        super
        subclass.steps = steps
      end

      def step(name)
        steps << name # BUG
      end
    end
  end
end
#--- app/operations/charge.rb
class Charge < Flow::Operation
  step :capture
end
#--- app/operations/refund.rb
class Refund < Flow::Operation
  step :reverse
end
#--- main.rb
require_relative "lib/flow/operation"
require_relative "app/operations/charge"
require_relative "app/operations/refund"

raise "wrong" unless Refund.steps == [:reverse]
