#--- lib/lists/sorter.rb
module Lists
  class Sorter
    def self.call(list, in_place: false)
      target = in_place ? list : copy_of(list)
      target.sort!
      target
    end

    def self.copy_of(list) = list.map(&:itself)
  end
end
#--- lib/lists/sizes.rb
module Lists
  class Sizes
    STOCK = [42, 38, 40].freeze

    def ordered = Sorter.call(STOCK)

    def with(size) = Sorter.call(STOCK + [size], in_place: true)
  end
end
#--- main.rb
require_relative "lib/lists/sorter"
require_relative "lib/lists/sizes"

raise "wrong" unless Lists::Sizes.new.ordered == [38, 40, 42] && Lists::Sizes.new.with(36).first == 36
