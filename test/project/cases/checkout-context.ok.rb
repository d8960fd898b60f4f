#--- app/services/add_tax.rb
class AddTax
  def call(context)
    context[:total] = context[:subtotal] * 120 / 100
    context[:notes] << "VAT included"
  end
end
#--- app/services/pipeline.rb
class Pipeline
  def initialize(*steps)
    @steps = steps
  end

  def run(subtotal)
    context = { subtotal: subtotal, notes: [] }
    @steps.each { |step| step.call(context) }
    context
  end
end
#--- main.rb
require_relative "app/services/pipeline"
require_relative "app/services/add_tax"

pipeline = Pipeline.new(AddTax.new)
pipeline.run(50)
p pipeline.run(100) == { subtotal: 100, notes: ["VAT included"], total: 120 }
