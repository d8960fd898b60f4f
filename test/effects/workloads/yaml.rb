# Puts psych to work.

require "yaml"

settings = { "name" => "orbit", "moons" => [{ "id" => 1, "tags" => %w[rocky small] }], "ratio" => 0.5, :when => nil }
text = YAML.dump(settings, line_width: 40)
YAML.safe_load(text, permitted_classes: [Symbol], symbolize_names: true)
YAML.unsafe_load("base: &base\n  a: 1\nmore:\n  <<: *base\n  b: [2, 3]\n")
YAML.parse_stream("--- 1\n--- two\n").to_ruby
