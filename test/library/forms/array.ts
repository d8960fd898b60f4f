// Calls of every method of Array.

import type { Suite } from "../reflection";

const SETUP = `a = +"a"; b = +"b"; c = +"c"; twin = +"a"; other = [c, twin]; seen = []`;

const READS = `
  r[0]
  r[-1]
  r[7]
  r[1, 2]
  r[3, 1]
  r[1..]
  r[-2...-1]
  r[-9..1]
  r.slice(0..9)
  r.at(1)
  r.fetch(1)
  r.fetch(7, c)
  r.fetch(7) { |index| [index] }
  r.fetch_values(0, -1)
  [r.find { |x| x == "b" }, r.detect { false }]
  r.rfind { |x| x == "a" }
  r.values_at(0, 7, 1..3)
  r.dig(0)
  r.first
  r.first(2)
  r.first(-1)
  r.last
  r.last(2)
  r.take(1)
  r.drop(1)
  [r.size, r.length, r.empty?, r.count, r.count(twin), r.include?(twin), r.include?(c)]
  [r.index(twin), r.rindex(twin), r.find_index(b), r.index { |x| x == "b" }, r.rindex { |x| x == "a" }]
  [r.any?, r.all?(String), r.none? { |x| x == "b" }, r.one? { |x| x == "b" }]
  [r == [twin, b, a], r.eql?(r.dup), r <=> other, r.intersect?(other)]
  [r.hash, r.inspect, r.to_s]
  r.join("-")
  r * ","
  r * 2
  r + other
  r + 1
  r - other
  r & other
  r | other
  r.union(other, [b])
  r.difference(other, [c])
  r.intersection(other)
  r.to_a
  r.to_ary
  r.deconstruct
  r.freeze
  r.reverse
  r.rotate
  r.rotate(-1)
  r.shuffle.size
  r.sample
  r.sample(1).size
  r.compact
  r.uniq
  r.uniq { |x| seen << x; 1 }
  r.sort
  r.sort { |x, y| y <=> x }
  r.min
  r.max
  r.max { |x, y| y <=> x }
  r.min(2)
  r.minmax
  r.sum("")
  r.sum([]) { |x| [x] }
  r.each { |x| seen << x }
  r.each { |x| seen << x; r.pop }
  r.each_index { |index| seen << index }
  r.reverse_each { |x| seen << x }
  r.reverse_each { |x| seen << x; r.shift }
  r.cycle(2) { |x| seen << x }
  r.cycle { |x| seen << x; break x if seen.size == 4 }
  r.map { |x| [x] }
  r.collect(&:dup)
  r.select { |x| x == "a" }
  r.filter { |x| x == "b" }
  r.reject { |x| x == "a" }
  r.take_while { |x| x == "a" }
  r.drop_while { |x| x == "a" }
  r.zip(other, 1..)
  r.zip(other) { |x, y| seen << y }
  r.to_h { |x| [seen.push(1).size, x] }
  r.product(other)
  r.product(other) { |row| seen << row }
  r.combination(2).to_a
  r.combination(1) { |row| seen << row }
  r.permutation(2).to_a
  r.repeated_combination(2).to_a
  r.repeated_permutation(1).to_a
  r.bsearch { |x| x == "b" }
  r.bsearch_index { |x| x != "a" }
  r.pack("a" * r.size)
`;

const CHANGES = `
  r << c
  r.push(c, c)
  r.append(*other)
  r.unshift(c)
  r.prepend(c, b)
  r.insert(1, c)
  r.insert(-2, c, c)
  r.insert(5, c)
  r.concat(other, r)
  r.replace(other)
  r.clear
  r[0] = c
  r[5] = c
  r[-2] = c
  r[0, 2] = other
  r[1..] = c
  r[5, 1] = other
  r.fill(c)
  r.fill(c, 1)
  r.fill(c, 2, 3)
  r.fill(c, 0..1)
  r.fill { |index| [index] }
  r.fill(1, 4) { c }
  r.pop
  r.pop(2)
  r.shift
  r.shift(2)
  r.delete(twin)
  r.delete(c) { c }
  r.delete_at(1)
  r.delete_at(7)
  r.slice!(0)
  r.slice!(1, 5)
  r.slice!(4..)
  r.compact!
  r.uniq!
  r.uniq! { 1 }
  r.reverse!
  r.rotate!(2)
  r.shuffle!
  r.sort!
  r.sort_by! { |x| x.to_s }
  r.map! { |x| [x] }
  r.collect! { |x| r.clear; x }
  r.map!.with_index { |x, index| index == 1 ? c : x }
  r.select! { |x| x == "a" }
  r.filter! { true }
  r.reject! { |x| x == "a" }
  r.reject! { |x| break if x == "b"; true }
  r.keep_if { |x| x == "b" }
  r.delete_if { |x| x == "b" }
  r.delete_if { |x| r.pop; false }
`;

const NESTED = `
  r.flatten
  r.flatten(1)
  r.flatten!
  r.flatten!(0)
  r.transpose
  r.assoc("a")
  r.rassoc("c")
  r.dig(1, 0)
  r.to_h.values
  r.join
  r.sum([])
  r.map { |row| { row: } }.then { |hashes| (hashes - [{ row: r[0].dup }]).size }
  [[1.0], [1], [1.0]].uniq.size
  r.sort
  r.each { |x, y| seen << y }
`;

const MAKERS = `
  r.new
  r.new(2)
  r.new(2, a)
  r.new(2) { |index| [a, index] }
  r.new(other)
  r.new(-1)
  r.new(1000, a).last
  r.new(1000) { [] }.size
  r[a, b]
  r.try_convert(other)
  r.try_convert(a)
  r.new(other).to_a
`;

export const SUITES: Suite[] = [
  {
    title: "Array",
    covers: ["Array"],
    setup: SETUP,
    receivers: ["[a, b, twin]", "[]"],
    forms: READS + CHANGES + NESTED.replace(/.*(sum|each).*/g, ""),
  },
  { title: "Array of arrays", setup: SETUP, receivers: ["[[b, c], [a, b]]", "[[a, [b]], nil, other]"], forms: NESTED },
  {
    title: "Array of unknown length",
    setup: SETUP,
    receivers: ["rand < 2 ? [a, b, nil, twin] : [a]"],
    forms: READS + CHANGES,
    exactShare: 0,
  },
  {
    title: "Array at unknown places",
    setup: `${SETUP}; n = rand(1) + 1; span = Marshal.load(Marshal.dump(n..n))`,
    receivers: ["[a, b, twin]"],
    forms: `
      r[n]
      r[span]
      r[n, n]
      r[n] = c
      r[span] = other
      r.insert(n, c)
      r.delete_at(n)
      r.slice!(span)
      r.fill(c, n)
      r.fill(n, n) { c }
      r.pop(n)
      r.first(n)
      r.rotate(n)
      r * n
      r.values_at(n, span)
      r.each_slice(n).to_a
      r.each_cons(n).to_a
      r.combination(n).to_a
      r.group_by { rand(1) }.values
      r.sort_by { rand }
      r.max_by { rand }
      r.select { rand < 2 }
      r.reject! { rand < 2 }
      Array.new(n + 1, a)
      Array.new(n + 1) { [] }
    `,
    exactShare: 0,
  },
  {
    title: "Array.new",
    prelude: "class Stack < Array; end",
    setup: SETUP,
    receivers: ["Array", "Stack"],
    forms: MAKERS,
  },
];
