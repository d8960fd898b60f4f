# Every missing key gives this one array.
moons = Hash.new([])

moons["Earth"] << "Moon"
moons["Mars"] << "Phobos"

p moons["Venus"] # Venus has none!
p moons.keys

# Try the quick fix on each warning:
# += stores a new array under the key.
