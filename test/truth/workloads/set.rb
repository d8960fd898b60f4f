# Puts set to work.

# The tracer has required it already.
load $LOAD_PATH.resolve_feature_path("set").last

a = Set[1, 2, [3], "four"]
b = Set.new(1..4) { |n| n * 2 }
[a | b, a & b, a - b, a ^ b, a <= b, a > b, a <=> b, a.intersect?(b), a == a.dup, a.clone, a.to_set, a.inspect]
a.dup.merge(b, [9]).subtract([1]).delete_if { _1 == 2 }.keep_if { _1 }.map!(&:to_s).replace(b)
[a.add?(1), a.delete?(7), a.select! { true }, a.reject! { false }]
Set[a, Set[b]].flatten!
b.classify(&:even?)
b.divide { |x, y| (x - y).abs == 2 }
a.dup.compare_by_identity.reset.freeze
