#--- lib/seek/cleaner.rb
module Seek
  module Cleaner
    extend self

    def drop_blanks(params)
      params.delete_if { |_, value| value.nil? } # BUG
    end
  end
end
#--- lib/seek/pager.rb
class Seek::Pager
  FIRST = { page: 1, after: nil }.freeze

  def first_link = "?#{Seek::QueryString.encode(FIRST)}"
end
#--- lib/seek/query_string.rb
module Seek
  class QueryString
    class << self
      def encode(params)
        Cleaner.drop_blanks(params).map { |pair| pair.join("=") }.join("&")
      end
    end
  end
end
#--- main.rb
require_relative "lib/seek/cleaner"
require_relative "lib/seek/query_string"
require_relative "lib/seek/pager"

p Seek::Pager.new.first_link
