// Calls of every method of Set.

import type { Suite } from "../reflection";

const PRELUDE = `require "pp"`;
const SETUP = `a = [1]; b = [2]; c = [3]; twin = [1]; text = +"t"; other = Set[c, twin]; seen = []`;

const FORMS = `
  [r.size, r.length, r.empty?, r.compare_by_identity?]
  [r.include?(twin), r.member?(c), r === b]
  [r == other, r == r.dup, r.eql?(other), r <=> other, r <=> r.dup, r <=> Set[a], r <=> 1]
  [r < other, r <= r.dup, r > Set[twin], r >= other]
  [r.subset?(other), r.superset?(Set[b]), r.proper_subset?(r.dup), r.proper_superset?(Set[])]
  [r.intersect?(other), r.disjoint?(other), r.intersect?([c]), r.disjoint?([b])]
  [r.hash, r.inspect, r.to_s, r.join("-")]
  r.each { |member| seen << member }
  r.each.to_a
  r.map { |member| member }
  r.to_a
  r.to_set
  r.to_set { |member| [member] }
  r.dup
  r | other
  r + [c, twin]
  r.union(1..2)
  r - other
  r.difference([b])
  r & other
  r & Set[twin]
  r & Set[twin, c, [4]]
  r.intersection([twin, c])
  r ^ other
  r.flatten
  (r | [other]).flatten
  r.classify { |member| member.size }
  r.classify { |member| member.first }
  r.divide { |member| member.first }.size
  r << c
  r.add(twin)
  r.add(text).size
  [r.add?(twin), r.add?(c)]
  r.delete(twin)
  [r.delete?(c), r.delete?(twin)]
  r.merge(other)
  r.merge([], [c])
  r.merge([])
  r.subtract(other)
  r.replace(other)
  r.replace([c, c])
  r.clear
  r.keep_if { |member| member == twin }
  r.delete_if { |member| seen << r.size; member == twin }
  r.select! { true }
  r.filter! { |member| member == twin }
  r.reject! { false }
  r.reject! { |member| member == twin }
  r.map! { |member| [member] }
  r.collect! { c }
  r.flatten!
  a << 0; r.reset
  r.compare_by_identity << twin
  r.freeze
  r.pretty_print(printer = PP.new(+"")); r.pretty_print_cycle(printer); nil
`;

export const SUITES: Suite[] = [
  { title: "Set", covers: ["Set"], prelude: PRELUDE, setup: SETUP, receivers: ["Set[a, b]", "Set.new"], forms: FORMS },
  {
    title: "Set's own methods",
    prelude: `
      class Tags < Set; end
      class Wrapping < Set; def add(member) = super([member]); end
    `,
    setup: SETUP,
    receivers: ["Set", "Tags", "Wrapping"],
    forms: `
      r.new(nil)
      r.new([a, twin, b])
      r.new([a, b]) { |member| [member] }
      r.new(other)
      r.new({ x: a })
      r[a, b]
      r[text].first.frozen?
      r[a] | other
      r[a].to_set
    `,
    exactShare: 0.5,
  },
  {
    title: "Set with unsure members",
    prelude: PRELUDE,
    setup: `${SETUP}; yes = rand < 2; no = rand > 2`,
    receivers: ["Set[a, yes ? b : c]", "Set[].tap { |set| set << b if yes; set << c if no; set << a }"],
    forms: FORMS,
    exactShare: 0.3,
  },
];
