// Calls of every method of Hash, and the reads and copies that use or keep its default.

import type { Suite } from "../reflection";

const SETUP = `a = +"a"; b = +"b"; c = +"c"; twin = +"a"; fallback = []; other = { y: c, z: twin }; seen = []; n = 0`;

const READS = `
  [r[:x], r[:none]]
  [r.dig(:x), r.dig(:none)]
  r.dig(:none, 0)
  r.values_at(:y, :none, :x)
  [r.to_proc.call(:x), [:y, :none].map(&r)]
  r.fetch(:x)
  r.fetch(:none)
  r.fetch(:none, c)
  r.fetch(:none) { |key| [key] }
  r.fetch_values(:y, :x)
  r.fetch_values(:x, :none) { |key| [key] }
  [r.key?(:x), r.has_key?(:none), r.include?(:y), r.member?("x")]
  [r.value?(twin), r.has_value?(c), r.key(twin), r.key(c)]
  [r.assoc(:y), r.assoc(:none), r.rassoc(twin), r.rassoc(c)]
  [r.size, r.length, r.empty?, r.compare_by_identity?]
  [r.any?, r.any?([:x, twin]), r.any? { |key, value| value == "b" }, r.any? { |pair| seen << pair; false }]
  [r < other, r <= r.dup, r > { x: twin }, r >= other, r == r.dup, r.eql?(other), r == other]
  [r.hash, r.inspect, r.to_s]
  [r.keys, r.values]
  r.to_a
  [r.flatten, r.flatten(0), r.flatten(2)]
  r.each { |key, value| seen << value }
  r.each_pair { |pair| seen << pair }
  r.each(&->(pair) { seen << pair })
  r.each { |*all| seen << all }
  r.each { |key, value| break value }
  r.each_key { |key| seen << key }
  r.each_value { |value| seen << value }
  [r.each.to_a, r.each_key.to_a, r.each_value.to_a]
  r.map { |key, value| value }
  [r.default, r.default(:none), r.default_proc.nil?]
  [r.to_hash, r.deconstruct_keys(nil)]
`;

const COPIES = `
  r.dup
  r.clone
  r.to_h
  r.to_h { |key, value| [value, key] }
  r.to_h { |first| [first, c] }
  r.merge
  r.merge(other)
  r.merge(other, { w: a }, x: b)
  r.merge(other) { |key, old, new| [key, old, new] }
  r.select { |key, value| value == "b" }
  r.filter { |first| seen << first }
  r.reject { |key, value| key == :x }
  r.select.with_index { |pair, index| index == 1 }
  r.compact
  r.except(:x, :none)
  r.slice(:y, :none, :x)
  r.invert
  r.transform_values { |value| [value] }
  r.transform_values(&:itself)
  r.transform_values.with_index { |value, index| index }
  r.transform_keys { |key| [key] }
  r.transform_keys({ x: :y })
  r.transform_keys(x: c) { |key| :rest }
  Hash[r]
  { **r }
`;

const CHANGES = `
  r[:x] = c
  r.store(c, a)
  [r.delete(:x), r.delete(:none), r.delete(:none) { |key| [key] }]
  r.shift
  r.clear
  r.replace(other)
  r.replace(Hash.new(c))
  r.rehash
  r.merge!(other)
  r.update(other) { |key, old, new| old }
  r.keep_if { |key, value| key == :y }
  r.delete_if { |key, value| seen << value; key == :y }
  r.delete_if { |key, value| break if (n += 1) > 1; true }
  r.select! { |key, value| key == :y }
  r.filter! { true }
  r.reject! { |key, value| key == :y }
  r.reject! { false }
  r.compact!
  r.transform_values! { |value| [value] }
  r.transform_keys! { |key| key == :x ? :z : key }
  r.transform_keys!(x: :y, y: :x)
  r.each { |key, value| r.delete(:y); seen << value }
  r.each_key { |key| seen << r[key]; r[key] = c }
  r.default = c
  r.default_proc = proc { |hash, key| hash[key] = [] }; [r[:one], r[:one], r[:two]]
  r.default_proc = nil
  r.compare_by_identity
  r.freeze
`;

/** Each copy is followed by a read of a missing key, and by a look at how it compares keys. */
const KEPT_BY_COPIES = COPIES.replace(/\S.*/g, "copy = ($&); [copy[:none], copy.compare_by_identity?]");

export const SUITES: Suite[] = [
  {
    title: "Hash",
    covers: ["Hash"],
    setup: SETUP,
    receivers: ["{ x: a, y: b }", "{}", "Hash.new(fallback).merge!(y: b, w: nil, x: a)"],
    forms: READS + COPIES + CHANGES,
  },
  {
    title: "Hash with a default block",
    setup: SETUP,
    receivers: ["proc { |hash, key| hash[key] = [] }", "proc { |hash, key| [key] }"],
    forms: `
      [h[:x], h[:x], h[:y]]
      [h.dig(:x), h.values_at(:x, :y), h.default(:x), h.default]
      [h.fetch(:x, c), h.key?(:x), h.delete(:x), h.slice(:x), h.assoc(:x)]
      [h.default_proc, h.dup.default_proc, h.merge(other).default_proc, h.select { true }.default_proc]
      copy = h.dup; [copy[:x], h.size, copy.size]
      h.default = c; [h[:x], h.default_proc]
    `.replace(/\S.*/g, "h = Hash.new(&r); $&"),
  },
  {
    title: "Hash defaults and identity, in copies",
    prelude: "class Registry < Hash; end",
    setup: SETUP,
    receivers: ["Registry.new { fallback }.update(x: a)", "Hash.new(fallback).compare_by_identity.update(x: a)"],
    forms: KEPT_BY_COPIES,
  },
  {
    title: "Hash keys",
    prelude: "Point = Struct.new(:x); Size = Data.define(:x); class Name < String; end",
    setup: `${SETUP}; list = [1]; plain = Object.new`,
    receivers: ["{}", "{}.compare_by_identity"],
    forms: `
      r[a] = b; [r[a], r[twin], r.keys]
      r[a] = b; r[twin] = c; [r.size, r.values]
      r[a] = b; a << "!"; [r["a"], r[a]]
      r[a.freeze] = b; r.keys
      r[list] = b; [r[list], r[[1]], r.keys]
      r[list] = b; list << 2; [r.size, r.keys, r.values, r.rehash[list], r[[1]]]
      r[plain] = b; [r[plain], r[Object.new]]
      r[1] = a; r[1.0] = b; [r[1], r.size]
      r[Point.new(1)] = b; [r[Point.new(1)], r[Point.new(2)], r[Size.new(1)]]
      r[Size.new(a)] = b; [r[Size.new(twin)], r[Size.new(c)]]
      point = Point.new(1); r[point] = b; point.x = 2; [r.keys, r.rehash[point]]
      name = Name.new("a"); r[name] = b; name << "!"; [r.keys, r.rehash["a"]]
      r[a] = b; r[twin] = c; [{}.merge(r).size, { **r }.size, {}.update(r).keys]
    `,
    exactShare: 0.75,
  },
  {
    title: "Hash's own methods",
    prelude: "class Options; def to_hash = @hash ||= { x: 1 }; end",
    setup: SETUP,
    receivers: ["Hash"],
    forms: `
      r.new
      r.new(fallback)
      r.new(fallback, capacity: 8)
      r.new(capacity: 8)[:x]
      r.new(fallback) { 1 }
      r[]
      r[other]
      r[[[:x, a], [:y]]]
      r[:x, a, :y, b]
      r[*[:x, a]]
      r[:x, a, :y]
      [r.try_convert(other), r.try_convert(a), r.try_convert(nil), r.try_convert(Options.new)]
    `,
  },
  {
    title: "Hash with unsure entries",
    setup: `${SETUP}; yes = rand < 2; no = rand > 2`,
    receivers: [
      "{}.tap { |hash| hash[:y] = b if yes; hash[:z] = c if no; hash[:x] = a }",
      "{}.tap { |hash| [:x, :y].first(yes ? 2 : 1).each { |key| hash[key] = [key] } }",
    ],
    forms: READS + COPIES + CHANGES,
    exactShare: 0.3,
  },
  {
    title: "Hashes and sets made in a loop of unknown length",
    setup: `${SETUP}; count = rand < 2 ? 2 : 3`,
    receivers: ["Array.new(count) { |index| { x: [index], y: a } }"],
    forms: `
      r[0][:x] = c; r.map(&:values)
      r[0].delete(:x); [r[1].size, r[1].keys, r[0].to_a]
      r[0].clear; [r[1].empty?, r[1].shift]
      [r[0].reject! { |key, value| key == :x }, r[1].compact!, r[1].key?(:x)]
      r.map { |hash| hash.transform_values { |value| [value] } }
      r.each { |hash| hash.transform_values! { |value| [value] } }
      r.reduce({}) { |all, hash| all.merge(hash) { |key, old, new| [old, new] } }
      r.to_h { |hash| [hash[:x][0].to_s, hash] }.invert.values
      r.to_h { |hash| [hash[:x][0].to_s, hash] }.transform_values(&:dup).to_a
      Set.new(r) { |hash| "n#{hash[:x][0]}" }.to_a
      Hash[*r.flat_map { |hash| [hash[:x], [a]] }]
      r[0].slice(*r[1].keys).values_at(*r[1].keys)
    `,
    exactShare: 0.1,
  },
];
