#--- lib/tally/reader.rb
module Tally
  class Reader
    def initialize
      @votes = Hash.new([].freeze)
    end

    def count(option) = @votes[option].size
  end
end
#--- lib/tally/recording.rb
module Tally
  module Recording
    def vote(option, voter)
      @votes[option] << voter
    end
  end
end
#--- lib/tally/ballot.rb
module Tally
  class Ballot < Reader
    include Recording

    def initialize
      super
      @votes = Hash.new { |hash, option| hash[option] = [] }
    end
  end
end
#--- main.rb
require_relative "lib/tally/reader"
require_relative "lib/tally/recording"
require_relative "lib/tally/ballot"

ballot = Tally::Ballot.new
ballot.vote(:yes, 1)
raise "wrong" unless ballot.count(:yes) == 1 && ballot.count(:no).zero?
