# dup copies the hash, not what is in it.
DEFAULTS = { zoom: 1, filters: ["red"] }

mine = DEFAULTS.dup
mine[:zoom] = 4
mine[:filters] << "infrared"

p DEFAULTS[:zoom]
p DEFAULTS[:filters]

# A deep copy shares nothing.
deep = Marshal.load(Marshal.dump(DEFAULTS))
