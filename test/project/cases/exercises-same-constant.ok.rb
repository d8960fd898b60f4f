#--- exercises/01_queue.rb
NAMES = %w[b a]

def enrol(name)
  NAMES << name
end

enrol("c")
raise "wrong" unless NAMES.size == 3
#--- exercises/02_sorting.rb
NAMES = %w[b a].freeze

raise "wrong" unless NAMES.sort == %w[a b]
#--- main.rb
require_relative "exercises/01_queue"

enrol("d")
raise "wrong" unless NAMES.size == 4
