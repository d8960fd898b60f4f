#--- lib/shipit/rollout.rb
module Shipit
  class Rollout
    include Shell

    def initialize(hosts)
      @hosts = hosts
      @ssh = { user: "deploy", Port: 2222 }
    end

    def plan
      @hosts.map { |host| command_for(host, @ssh) }
    end
  end
end
#--- lib/shipit/shell.rb
module Shipit
  module Shell
    def command_for(host, options)
      user = options.fetch(:user, "root")
      "ssh #{user}@#{host} #{options.except(:user).map { |k, v| "-o #{k}=#{v}" }.join(' ')}"
    end
  end
end
#--- main.rb
require_relative "lib/shipit/shell"
require_relative "lib/shipit/rollout"

puts Shipit::Rollout.new(%w[web1 web2]).plan
