# Hash.new(object) answers every missing key with that one object.
moons = Hash.new([])

moons["Earth"] << "Moon"
moons["Mars"] << "Phobos"

p moons["Venus"] # Venus has no moons. Has it?
p moons.keys

# Try the quick fix on each warning: += stores a new array under the key.
