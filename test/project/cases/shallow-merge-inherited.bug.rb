#--- app/components/base_component.rb
class BaseComponent
  HTML_OPTIONS = { class: ["component"], role: "region" }.freeze

  private

  def html_options(overrides = {})
    HTML_OPTIONS.merge(overrides)
  end
end
#--- app/components/alert_component.rb
class AlertComponent < BaseComponent
  def attributes(level)
    options = html_options(role: "alert")
    options[:class] << "alert-#{level}" # BUG
    options
  end
end
#--- main.rb
require_relative "app/components/base_component"
require_relative "app/components/alert_component"

AlertComponent.new.attributes(:info)
raise "wrong" unless AlertComponent.new.attributes(:danger)[:class] == %w[component alert-danger]
