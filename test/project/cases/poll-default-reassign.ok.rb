#--- lib/ballot/box.rb
module Ballot
  class Box
    attr_reader :voters, :counts

    def initialize
      @voters = Hash.new([].freeze)
      @counts = Hash.new(0)
    end
  end
end
#--- lib/ballot/clerk.rb
module Ballot
  class Clerk
    def self.record(box, choice, voter)
      box.voters[choice] += [voter]
      box.counts[choice] += 1
    end
  end
end
#--- main.rb
require_relative "lib/ballot/box"
require_relative "lib/ballot/clerk"

box = Ballot::Box.new
Ballot::Clerk.record(box, :yes, "Uma")
p box.voters[:no].empty?
p box.voters[:yes] == ["Uma"]
