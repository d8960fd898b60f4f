- id: aliascope
  name: Aliascope
  description: Finds the bugs that come from shared objects in Ruby code, without running it.
  entry: aliascope check --force-exclusion
  language: node
  types: [ruby]
  # One run indexes the project once, and starts threads of its own.
  require_serial: true
