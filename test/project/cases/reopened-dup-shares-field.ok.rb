#--- lib/dataset/scope.rb
class Scope
  attr_reader :conditions

  def initialize
    @conditions = []
  end

  def initialize_copy(other)
    @conditions = other.conditions.dup
  end
end
#--- lib/dataset/scope/filtering.rb
class Scope
  def where(condition)
    copy = dup
    copy.conditions << condition
    copy
  end
end
#--- lib/dataset/scope/shortcuts.rb
class Scope
  def self.partition
    all = new
    [all.where("paid").conditions, all.where("unpaid").conditions]
  end
end
#--- main.rb
require_relative "lib/dataset/scope"
require_relative "lib/dataset/scope/filtering"
require_relative "lib/dataset/scope/shortcuts"

raise "wrong" unless Scope.partition == [%w[paid], %w[unpaid]]
