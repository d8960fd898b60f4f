#--- lib/scrub/editor_policy.rb
module Scrub
  class EditorPolicy < Policy
    def allowed
      @allowed ||= MINIMAL.merge(%w[iframe img]) # BUG
    end
  end
end
#--- lib/scrub/policy.rb
require "set"

module Scrub
  class Policy
    INLINE = Set.new(%w[b i a])
    MINIMAL = INLINE

    def self.comment_allows?(tag) = INLINE.include?(tag)
  end
end
#--- main.rb
require_relative "lib/scrub/policy"
require_relative "lib/scrub/editor_policy"

Scrub::EditorPolicy.new.allowed
p Scrub::Policy.comment_allows?("iframe")
