#--- app/controllers/application_controller.rb
class ApplicationController
  class_attribute :breadcrumbs, default: ["Home"]
end
#--- app/controllers/products_controller.rb
class ProductsController < ApplicationController
  def show(name)
    self.breadcrumbs += [name]
    breadcrumbs.join(" > ")
  end
end
#--- main.rb
require "active_support/all"
require_relative "app/controllers/application_controller"
require_relative "app/controllers/products_controller"

ProductsController.new.show("Lamp")
raise "wrong" unless ProductsController.new.show("Desk") == "Home > Desk"
