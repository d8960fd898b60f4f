#--- lib/resolver/lockfile.rb
module Resolver
  class Lockfile
    def self.names(roots)
      seen = []
      roots.each { |root| root.collect_into(seen) }
      seen.sort!
    end
  end
end
#--- lib/resolver/package.rb
module Resolver
  Package = Struct.new(:name, :requires) do
    def collect_into(seen)
      return if seen.include?(name)

      seen << name
      requires.each { |package| package.collect_into(seen) }
    end
  end
end
#--- main.rb
require_relative "lib/resolver/package"
require_relative "lib/resolver/lockfile"

core = Resolver::Package.new("core", [])
web = Resolver::Package.new("web", [core])
p Resolver::Lockfile.names([web, core]) == %w[core web]
