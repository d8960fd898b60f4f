#--- lib/nav/product_page.rb
module Nav
  class ProductPage
    def breadcrumbs(name)
      trail = Trail.new(Roots::SHOP)
      trail.descend(name).crumbs.join(" / ")
    end
  end
end
#--- lib/nav/roots.rb
module Nav
  module Roots
    SHOP = %w[Home Shop].freeze
  end
end
#--- lib/nav/trail.rb
module Nav
  Trail = Struct.new(:crumbs) do
    def descend(label)
      self.class.new([*crumbs, label])
    end
  end
end
#--- main.rb
require_relative "lib/nav/trail"
require_relative "lib/nav/roots"
require_relative "lib/nav/product_page"

p Nav::ProductPage.new.breadcrumbs("Kettle")
