#--- lib/backoffice.rb
module Backoffice
  mattr_accessor :menu_items, default: []

  def self.menu = menu_items.sort
end
#--- lib/backoffice/refunds/engine.rb
module Backoffice
  module Refunds
    class Engine
      def self.install
        Backoffice.menu_items << "Refunds" unless Backoffice.menu_items.include?("Refunds")
      end
    end
  end
end
#--- main.rb
require "active_support/all"
require_relative "lib/backoffice"
require_relative "lib/backoffice/refunds/engine"

2.times { Backoffice::Refunds::Engine.install }
p Backoffice.menu == ["Refunds"]
