#--- app/models/concerns/stamping.rb
module Stamping
  private

  def stamp(entry)
    entry.store(:source, self.class.name) # BUG
    entry
  end
end
#--- app/models/record.rb
class Record
  include Stamping
end
#--- app/models/refund.rb
class Refund < Record
  AUDIT = { kind: :refund }.freeze

  def audit_entry
    stamp(self.class::AUDIT)
  end
end
#--- main.rb
require_relative "app/models/concerns/stamping"
require_relative "app/models/record"
require_relative "app/models/refund"

p Refund.new.audit_entry
