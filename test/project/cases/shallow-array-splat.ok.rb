#--- app/models/menu.rb
class Menu
  ITEMS = [{ path: "/", active: false }, { path: "/help", active: false }].freeze

  def items(*extra)
    [*ITEMS, *extra]
  end
end
#--- app/presenters/navigation_presenter.rb
class NavigationPresenter
  def initialize
    @menu = Menu.new
  end

  def links(current)
    links = @menu.items.map(&:dup)
    links.each do |link|
      link[:active] = true if link[:path] == current
    end
    links
  end
end
#--- main.rb
require_relative "app/models/menu"
require_relative "app/presenters/navigation_presenter"

NavigationPresenter.new.links("/")
raise "wrong" unless NavigationPresenter.new.links("/help").count { |link| link[:active] } == 1
