#--- lib/audit/redactor.rb
module Audit
  module Redactor
    def self.redact(params)
      params.reject { |key, _value| key == :password }
    end
  end
end
#--- lib/audit/entry.rb
module Audit
  class Entry
    def line(params)
      params = Redactor.redact(params)
      params.keys.join(",")
    end
  end
end
#--- main.rb
require_relative "lib/audit/redactor"
require_relative "lib/audit/entry"

raise "wrong" unless Audit::Entry.new.line({ user: "u", password: "p" }) == "user"
