# Puts ostruct to work.

require "ostruct"

record = OpenStruct.new(name: "Ada", tags: [])
record.city = "London"
record[:class] = "first"
copy = record.dup
copy.delete_field(:name)
record.me = record
[record.dig(:tags, 0), record.to_h { |key, value| [key.to_s, value] }, record.each_pair.to_a, record == copy]
[record.inspect, Marshal.load(Marshal.dump(copy)), copy.clone.freeze]
