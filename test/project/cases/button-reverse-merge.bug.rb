#--- app/components/delete_link.rb
class DeleteLink
  include ButtonMarkup
  DANGER = { class: "danger" }.freeze

  def render(attributes = nil)
    button("Delete", attributes.presence || DANGER)
  end
end
#--- app/helpers/button_markup.rb
module ButtonMarkup
  def button(label, attributes = {})
    attributes.reverse_merge!(type: "button") # BUG
    "<button #{attributes.map { |k, v| "#{k}=#{v}" }.join(" ")}>#{label}</button>"
  end
end
#--- main.rb
require "active_support"
require "active_support/core_ext"
require_relative "app/helpers/button_markup"
require_relative "app/components/delete_link"

p DeleteLink.new.render
