#--- lib/pantry/cookbook.rb
module Pantry
  class Cookbook
    def pancakes
      @pancakes ||= Recipe.new(title: "Pancakes", ingredients: %w[flour milk egg])
    end
  end
end
#--- lib/pantry/dairy_free.rb
module Pantry
  class DairyFree
    def self.from(recipe)
      variant = recipe.dup
      variant.title = "Dairy-free #{recipe.title}"
      variant.ingredients.delete("milk") # BUG
      variant
    end
  end
end
#--- lib/pantry/recipe.rb
module Pantry
  Recipe = Struct.new(:title, :ingredients, keyword_init: true)
end
#--- main.rb
require_relative "lib/pantry/recipe"
require_relative "lib/pantry/cookbook"
require_relative "lib/pantry/dairy_free"

book = Pantry::Cookbook.new
Pantry::DairyFree.from(book.pancakes)
p book.pancakes.ingredients
