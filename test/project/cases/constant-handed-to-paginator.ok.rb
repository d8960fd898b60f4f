#--- lib/api/paginator.rb
module Api
  class Paginator
    def advance(params)
      params = params.dup
      params[:page] += 1
      "?page=#{params[:page]}"
    end
  end
end
#--- lib/api/listing.rb
module Api
  class Listing
    FIRST_PAGE = { page: 1, per_page: 25 }

    def next_link
      Paginator.new.advance(FIRST_PAGE)
    end
  end
end
#--- main.rb
require_relative "lib/api/paginator"
require_relative "lib/api/listing"

Api::Listing.new.next_link
raise "wrong" unless Api::Listing.new.next_link == "?page=2"
