#--- lib/juke/m3u_import.rb
module Juke
  class M3uImport
    def call(text)
      playlist = Playlist.new
      text.each_line(chomp: true) do |line|
        playlist.add(line)
      end
      playlist
    end
  end
end
#--- lib/juke/playlist.rb
module Juke
  class Playlist
    def initialize
      @tracks = []
    end

    def tracks
      @tracks.dup
    end

    def add(track)
      @tracks << track
    end
  end
end
#--- main.rb
require_relative "lib/juke/playlist"
require_relative "lib/juke/m3u_import"

p Juke::M3uImport.new.call("a.ogg\nb.ogg\n").tracks
