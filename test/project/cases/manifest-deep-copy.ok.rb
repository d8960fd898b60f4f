#--- lib/kube/template.rb
module Kube
  module Template
    POD = { metadata: { labels: {} }, spec: { containers: [] } }.freeze

    def self.pod = Marshal.load(Marshal.dump(POD))
  end
end
#--- lib/kube/workload.rb
module Kube
  class Workload
    def manifest(name)
      pod = Template.pod
      pod[:metadata][:labels][:app] = name
      pod[:spec][:containers] << { image: name }
      pod
    end
  end
end
#--- main.rb
require_relative "lib/kube/template"
require_relative "lib/kube/workload"

Kube::Workload.new.manifest("web")
p Kube::Template::POD[:spec][:containers].empty?
