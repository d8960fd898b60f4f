#--- lib/crawl/fetcher.rb
module Crawl
  class Fetcher
    def agent_for(job)
      label = Identity.agent.dup
      label << " (#{job})" if job
      label
    end
  end
end
#--- lib/crawl/identity.rb
module Crawl
  module Identity
    AGENT = "crawl/1.0".freeze

    def self.agent = AGENT
  end
end
#--- main.rb
require_relative "lib/crawl/identity"
require_relative "lib/crawl/fetcher"

Crawl::Fetcher.new.agent_for("news")
p Crawl::Fetcher.new.agent_for(nil)
