#--- app/models/loan.rb
class Loan
  attr_reader :amount

  def initialize(amount)
    @amount = amount
  end

  def errors
    @errors ||= []
  end

  def valid?
    errors.clear
    AmountValidator.new.validate(self)
    errors.empty?
  end
end
#--- app/validators/amount_validator.rb
class AmountValidator
  def validate(record)
    record.errors << "amount must be positive" unless record.amount.positive?
  end
end
#--- main.rb
require_relative "app/models/loan"
require_relative "app/validators/amount_validator"

p !Loan.new(-1).valid?
p Loan.new(5).valid?
