#--- app/models/transcript.rb
class Transcript
  attr_reader :by_speaker

  def initialize
    @by_speaker = Hash.new(String.new)
  end
end
#--- app/services/stenographer.rb
class Stenographer
  def initialize
    @transcript = Transcript.new
  end

  def hear(speaker, words)
    @transcript.by_speaker[speaker] += words
  end

  def quote(speaker) = @transcript.by_speaker[speaker]
end
#--- main.rb
require_relative "app/models/transcript"
require_relative "app/services/stenographer"

s = Stenographer.new
s.hear(:ann, "I object")
p s.quote(:bob)
