#--- app/components/toolbar_component.rb
class ToolbarComponent
  include ButtonHelper

  def render
    shared = { class: "small" }
    [primary_button("Save", shared), primary_button("Delete", shared)].join
  end
end
#--- app/helpers/button_helper.rb
module ButtonHelper
  def primary_button(label, options = {})
    options.reverse_merge!(title: label, class: "primary") # BUG
    "<button title='#{options[:title]}' class='#{options[:class]}'>#{label}</button>"
  end
end
#--- main.rb
require "active_support/all"
require_relative "app/helpers/button_helper"
require_relative "app/components/toolbar_component"

puts ToolbarComponent.new.render
