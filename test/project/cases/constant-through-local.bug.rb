#--- app/models/user.rb
class User
  PERMITTED = %i[name email]
end
#--- app/controllers/users_controller.rb
class UsersController
  def permitted(admin)
    fields = User::PERMITTED
    fields << :role if admin # BUG
    fields
  end
end
#--- main.rb
require_relative "app/models/user"
require_relative "app/controllers/users_controller"

UsersController.new.permitted(true)
raise "wrong" if UsersController.new.permitted(false).include?(:role)
