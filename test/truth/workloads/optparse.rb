# Puts optparse to work.

require "optparse"

options = {}
parser = OptionParser.new("Usage: tool [options]") do |o|
  o.separator "Options:"
  o.accept(Range, /(\d+)-(\d+)/) { |_, low, high| low.to_i..high.to_i }
  o.on("-v", "--[no-]verbose", "Say more")
  o.on("-n", "--name NAME", String, "A name") { |name| name.upcase }
  o.on("-c", "--count [N]", Integer)
  o.on("--list A,B", Array)
  o.on("--lines RANGE", Range)
  o.on("--mode=MODE", %i[fast slow], { "quick" => :fast })
  o.on_tail("--ratio R", Float)
end
parser.parse!(%w[-v --name ada -c3 --list a,b --lines 1-4 --mode=qu --ratio 0.5 file -- -x], into: options)
parser.order(%w[--no-verbose one two]) { |word| word }
parser.getopts(%w[-a -b 1], "ab:")
parser.help
parser.candidate("--l")
[%w[--nmae], %w[--count=x], %w[--name], %w[--l]].each do |arguments|
  parser.parse(arguments)
rescue OptionParser::ParseError => error
  error.message
end
