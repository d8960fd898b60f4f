# dup copies the hash, but not the objects in it.
DEFAULTS = { zoom: 1, filters: ["red"] }

mine = DEFAULTS.dup
mine[:zoom] = 4
mine[:filters] << "infrared"

p DEFAULTS[:zoom] # still 1
p DEFAULTS[:filters] # no longer just red
