#--- lib/scrub/sanitizer.rb
module Scrub
  class Sanitizer
    TAGS = %w[b i p]

    def allows?(tag)
      self.class::TAGS.include?(tag)
    end
  end
end
#--- lib/scrub/trusted_sanitizer.rb
class Scrub::TrustedSanitizer < Scrub::Sanitizer
  TAGS = TAGS + %w[iframe script]
end
#--- main.rb
require_relative "lib/scrub/sanitizer"
require_relative "lib/scrub/trusted_sanitizer"

raise "wrong" if Scrub::Sanitizer.new.allows?("script")
