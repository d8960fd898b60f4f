#--- lib/crawl/fetcher.rb
module Crawl
  class Fetcher
    def agent_for(job)
      label = Identity.agent
      label << " (#{job})" if job # BUG
      label
    end
  end
end
#--- lib/crawl/identity.rb
module Crawl
  module Identity
    AGENT = "crawl/1.0"

    def self.agent = AGENT
  end
end
#--- main.rb
require_relative "lib/crawl/identity"
require_relative "lib/crawl/fetcher"

Crawl::Fetcher.new.agent_for("news")
p Crawl::Fetcher.new.agent_for(nil)
