// Calls of every method of Struct and Data, and of OpenStruct's everyday ones.

import type { Suite } from "../reflection";

const SETUP = `a = +"a"; b = [+"b"]; c = +"c"; twin = +"a"; seen = []`;

const STRUCTS = `
  Pair = Struct.new(:x, :y) { def both = [x, y] }
  Named = Struct.new(:x, :y, keyword_init: true)
  Positional = Struct.new(:x, :y, keyword_init: false)
  class Filled < Struct.new(:x, :y)
    def initialize(x = [], y = x) = super
  end
`;

const DATA = `
  Plain = Data.define(:x, :y)
  Guarded = Data.define(:x, :y) do
    def initialize(x:, y: []) = super(x: x.dup, y:)
  end
  class Child < Plain
    def initialize(x: 1, y: 2) = super
  end
`;

const SHARED = `
  [r.x, r.y]
  [r.members, r.class.members]
  r.to_h
  r.to_h { |name, value| [value.size, name] }
  r.to_h { |first| [first, c] }
  r.deconstruct
  r.deconstruct_keys(nil)
  [r.deconstruct_keys([:y]), r.deconstruct_keys([:y, :none]), r.deconstruct_keys([:x, :y, :none])]
  (r in { y: }) && y
  (r in [first, *]) && first
  [r == r.dup, r.eql?(c), r.hash, r.inspect, r.to_s, r.frozen?]
  [r.dup, r.dup.x, r.clone]
`;

export const SUITES: Suite[] = [
  {
    title: "Struct",
    covers: ["Struct"],
    prelude: STRUCTS,
    setup: SETUP,
    receivers: ["Pair.new(a, b)", "Named.new(y: b, x: a)"],
    forms: `${SHARED}
      [r[0], r[-1], r[:y], r["x"]]
      r[2]
      r[:none]
      [r.dig(:y, 0), r.dig(0), r.dig(5)]
      [r.to_a, r.values, r.values_at(1, 0), r.values_at(0..1)]
      [r.size, r.length]
      r.each { |value| seen << value }
      r.each_pair { |name, value| seen << value }
      r.each_pair { |pair| seen << pair }
      [r.each.to_a, r.each_pair.to_a, r.map { |value| value }]
      [r.select { |value| value == "a" }, r.filter { true }]
      r.filter_map { |value| value }
      r.x = c
      r[:y] = c
      r[-2] = c
      r[rand(1)] = c
      r[:none] = c
    `,
  },
  {
    title: "Struct classes",
    prelude: STRUCTS,
    setup: SETUP,
    receivers: ["Pair", "Named", "Positional", "Filled"],
    forms: `
      r.new
      r.new(a)
      r[a, b]
      r.new(a, b, c)
      r.new(*[a, b])
      r.new(y: b)
      r.new({ x: a })
      r.new(a, y: b)
      r.new(none: a)
      [r.members, r.keyword_init?]
      Pair.new(a, b).both
    `,
  },
  {
    title: "Data",
    covers: ["Data"],
    prelude: DATA,
    setup: SETUP,
    receivers: ["Plain.new(a, b)", "Guarded.new(x: a)", "Child[a, b]"],
    forms: `${SHARED}
      r.with
      [r.dup.frozen?, r.clone(freeze: false).frozen?]
      copy = r.with(y: c); [copy, copy.x, copy.y, r.x, r.y]
      r.with(none: c)
      r.instance_variable_set(:@note, c)
    `,
  },
  {
    title: "Data classes",
    prelude: DATA,
    setup: SETUP,
    receivers: ["Plain", "Guarded", "Child"],
    forms: `
      r.new.to_h
      r.new(a).to_h
      r[a, b].to_h
      r.new(a, b, c)
      r.new(y: b, x: a).to_h
      r.new(x: a, y: b, none: c)
      r.new(a, y: b).to_h
      Plain.new("x" => a, "y" => b).to_h
      Data.define.new.to_h
    `,
  },
  {
    title: "OpenStruct",
    prelude: `require "ostruct"`,
    setup: SETUP,
    receivers: [`OpenStruct.new(x: a, "y" => b)`, "OpenStruct.new"],
    forms: `
      [r.x, r.y, r.none]
      [r[:x], r["y"], r[:none], r.dig(:y, 0)]
      r.z = c; [r.z, r.x]
      r["x"] = c; r.x
      r.display = c; r.display
      [r.to_h[:x], r.to_h.size, r.to_h { |name, value| [name, c] }.size]
      r.each_pair { |name, value| seen << name }
      [r.delete_field(:x), r.x]
      r.delete_field(:none) { c }
      copy = r.dup; copy.x = c; [copy.x, copy.y, r.x]
      r.freeze; r.x = c
    `,
  },
];
