#--- app/models/profile.rb
class Profile
  PREFERENCES = { theme: "light", digest: true }

  attr_reader :preferences

  def initialize(preferences: PREFERENCES.dup)
    @preferences = preferences
  end
end
#--- app/models/concerns/unsubscribable.rb
module Unsubscribable
  def unsubscribe
    preferences[:digest] = false
  end
end
#--- app/models/member_profile.rb
class MemberProfile < Profile
  include Unsubscribable
end
#--- main.rb
require_relative "app/models/profile"
require_relative "app/models/concerns/unsubscribable"
require_relative "app/models/member_profile"

MemberProfile.new.unsubscribe
raise "wrong" unless MemberProfile.new.preferences[:digest]
