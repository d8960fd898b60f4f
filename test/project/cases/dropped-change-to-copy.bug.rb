#--- lib/shop/cart.rb
module Shop
  class Cart
    def initialize
      @items = []
    end

    def items
      @items.dup
    end

    def add(item)
      @items << item
    end
  end
end
#--- lib/shop/promotion.rb
module Shop
  class Promotion
    def welcome_cart
      cart = Cart.new
      cart.items << :free_sample # BUG
      cart
    end
  end
end
#--- main.rb
require_relative "lib/shop/cart"
require_relative "lib/shop/promotion"

raise "wrong" unless Shop::Promotion.new.welcome_cart.items == [:free_sample]
