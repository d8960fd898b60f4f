#--- lib/auth/token.rb
module Auth
  class Token
    def self.issue(subject:, scopes: [])
      scopes << "openid" # BUG
      { sub: subject, scope: scopes.join(" ") }
    end
  end
end
#--- app/controllers/sessions_controller.rb
class SessionsController
  SCOPES = %w[profile email].freeze

  def create(user_id)
    Auth::Token.issue(subject: user_id, scopes: SCOPES)
  end
end
#--- main.rb
require_relative "lib/auth/token"
require_relative "app/controllers/sessions_controller"

raise "wrong" unless SessionsController.new.create(1)[:scope] == "profile email openid"
