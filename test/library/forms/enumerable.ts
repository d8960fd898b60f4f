// Calls of every method of Enumerable, Enumerator and Range.

import type { Suite } from "../reflection";

const PRELUDE = `
  class Bag
    include Enumerable
    def initialize(*rows) = @rows = rows
    def each = @rows.each { |row| yield(*row) }
  end
`;
const SETUP = `a = +"a"; b = +"b"; c = +"c"; twin = +"a"; other = [c, twin]; seen = []; n = 0`;

const ENUMERABLE = `
  r.to_a
  r.entries
  r.to_set.size
  r.map { |x| x }
  r.collect { |*all| all }
  r.flat_map { |x| [x, c] }
  r.collect_concat { |x| x }
  r.filter_map { |x| x if (n += 1) > 1 }
  r.select { |x| seen << x; (n += 1) > 1 }
  r.filter { |x, y| y }
  r.find_all { |*all| seen << all }
  r.reject { |x| seen << x; (n += 1) > 1 }
  r.grep(String) { |x| [x] }
  r.grep(Array) { |x| x }
  r.grep_v(String)
  r.compact
  r.find { |x| seen << x; (n += 1) > 1 }
  r.detect(-> { c }) { false }
  r.find_index { |x| seen << x; (n += 1) > 1 }
  [r.include?(twin), r.member?(c), r.count, r.count { |x| seen << x }]
  [r.any? { |x| seen << x }, r.all? { |x| seen << x }, r.none? { |x| seen << x }, r.one? { |x| seen << x }]
  r.first
  r.first(2)
  r.take(0)
  r.take_while { |x| seen << x; (n += 1) < 2 }
  r.drop(1)
  r.drop_while { |x| seen << x; (n += 1) < 2 }
  r.inject { |memo, x| [memo, x] }
  r.inject(seen) { |memo, x| memo << x }
  r.reduce(seen, :push)
  r.sum(0) { |x| seen << x; 2 }
  r.each_with_index { |x, index| seen << x << index }
  r.each_with_index.map { |x| x }
  r.each_with_object(seen) { |x, memo| memo << x }
  r.each_entry { |x| seen << x }
  r.reverse_each { |x| seen << x }
  r.cycle.first(4)
  r.each_slice(2).to_a
  r.each_cons(2) { |x| seen << x }
  r.zip(other)
  r.partition { |x| seen << x; (n += 1) > 1 }
  r.group_by { |x| seen << x; (n += 1) % 2 }.values
  r.tally.values
  r.tally
  r.tally({})
  r.uniq { |x| seen << x; (n += 1) % 2 }
  r.uniq
  r.to_h { |x| [n += 1, x] }.values
  r.sort
  r.sort_by { |x| seen << x; n -= 1 }
  r.min
  r.max(2)
  r.minmax
  r.min_by { |x| seen << x; n -= 1 }
  r.max_by { 1 }
  r.max_by(2) { n += 1 }
  r.minmax_by { n += 1 }
  r.chunk { |x| seen << x; (n += 1) / 2 }.to_a
  r.chunk_while { |x, y| (n += 1) == 1 }.to_a
  r.slice_when { |x, y| seen << y }.to_a
  r.slice_before { |x| seen << x; (n += 1) == 2 }.to_a
  r.slice_after(String).to_a
  r.chain(other).to_a
  r.lazy.first(2)
`;

const LAZY = `
  r.map { |x| seen << x; x }.select { |x| seen << c }.first(1)
  r.collect { |x| [x] }.force
  r.select { |x| seen << x }.map { |x| x }.to_a
  r.filter { true }.find_all { true }.reject { |x| seen << x; false }.to_a
  r.filter_map { |x| x }.compact.to_a
  r.flat_map { |x| [x, c] }.collect_concat { |x| [x] }.first(3)
  r.grep(Object) { |x| [x] }.to_a
  r.grep_v(Integer).to_a
  r.map { |x| seen << x; x }.take(1).to_a
  r.take_while { |x| seen << x; (n += 1) < 2 }.to_a
  r.drop(1).drop_while { |x| seen << x; false }.to_a
  r.uniq { |x| seen << x; 1 }.to_a
  r.zip(other).to_a
  r.with_index.to_a
  r.each_with_index { |x, index| seen << x }.to_a
  r.each_slice(2).map { |x| x }.first
  r.chunk_while { true }.map { |x| x }.first
  r.eager.map { |x| x }
  r.lazy
  r.map { |x| x }.next
  r.map { |x| x }.each { |x| seen << x }
`;

const ENUMERATOR = `
  r.each
  r.each { |x| seen << x; c }
  r.with_index(1) { |x, index| seen << x << index; c }
  r.each_with_index.to_a
  r.with_object(seen) { |x, memo| memo << x }
  r.each_with_object(c).to_a
  [r.next, r.peek, r.next]
  [r.next_values, r.peek_values]
  [r.next, r.rewind, r.next]
  [r.next, r.next, r.next, r.next]
  loop { seen << r.next }.nil?
  [r.next, other.unshift(b), r.next]
  r.size
  r.inspect
  (r + other).to_a
  r.feed(c)
`;

const RANGE = `
  r.to_set
  [r.begin, r.end, r.exclude_end?, r.first, r.last]
  r.first(2)
  r.last(2)
  r.to_a
  r.entries
  r.each { |x| seen << x }
  r.reverse_each { |x| seen << x }
  r.step(2) { |x| seen << x }
  r.step(2).to_a
  (r % 2).to_a
  [r.count, r.min, r.max]
  r.size
  r.minmax
  r.sum
  [r === 3, r.cover?(4), r.include?(2.5), r.member?("b"), r.cover?("bb"), r === nil]
  [r == (1..4), r.eql?(r), r.frozen?]
  [r.hash, r.to_s, r.inspect]
  r.overlap?(r)
  r.bsearch { true }
  r.map { |x| [x] }
`;

/** Each method has its own way with a `yield` of no value or of several. */
function withEveryValue(names: string, ending = ""): string {
  return names
    .split(/\s+/)
    .map((name) => `r.${name} { |*all| seen << all; n += 1 }${ending}`)
    .join("\n");
}

const YIELDING = `map flat_map filter_map select reject grep(Object) grep_v(Integer) find find_index count any? all? none?
  one? take_while drop_while sum each_with_index each_with_object(c) each_entry reverse_each cycle(2) partition group_by
  uniq sort_by min_by max_by min_by(2) minmax_by inject zip(other) to_enum.with_index to_enum.with_object(c)`;
const YIELDING_LATER = `chunk chunk_while slice_when slice_before slice_after lazy.map lazy.flat_map lazy.filter_map
  lazy.select lazy.reject lazy.grep(Object) lazy.grep_v(Integer) lazy.take_while lazy.drop_while lazy.uniq lazy.with_index
  lazy.take(3).map lazy.drop(0).map lazy.compact.map lazy.uniq.map lazy.with_index.map lazy.zip(other).map
  lazy.grep(Object).map lazy.eager.map`;

export const SUITES: Suite[] = [
  {
    title: "Enumerable",
    covers: ["Enumerable"],
    prelude: PRELUDE,
    setup: SETUP,
    receivers: ["Bag.new([b], [a], [twin])", "Bag.new([a, b], [], [c, a])", "{ x: a, y: b }"],
    forms: ENUMERABLE,
  },
  {
    title: "Enumerable with several values at once",
    prelude: PRELUDE,
    setup: SETUP,
    receivers: ["Bag.new([a, b], [], [c])", "Bag.new([], [other])"],
    forms: `${withEveryValue(YIELDING)}\n${withEveryValue(YIELDING_LATER, ".to_a")}`,
  },
  {
    title: "Enumerable of unknown length",
    prelude: PRELUDE,
    setup: SETUP,
    receivers: ["Bag.new(*(rand < 2 ? [[a], [b, c], [c]] : []))", "(rand < 2 ? [b, a, c] : []).each"],
    forms: ENUMERABLE,
    exactShare: 0,
  },
  {
    title: "Enumerator",
    covers: ["Enumerator"],
    prelude: PRELUDE,
    setup: SETUP,
    receivers: [
      "other.each",
      "other.map",
      "other.each_with_index",
      "other.each_slice(1)",
      "Bag.new([a, b], [c]).to_enum",
      "Enumerator.new { |y| y << [a]; y.yield(b, c); y << other.first }",
    ],
    forms: ENUMERATOR,
  },
  {
    title: "Enumerator with effects",
    setup: SETUP,
    receivers: [
      "Enumerator.new { |y| row = []; y << row; row << a; y << row }",
      "Enumerator.new { |y| seen << a; y << a; seen << b; y << b }",
      "Enumerator.new { |y| other.each(&y) }",
      "Enumerator.produce([a]) { |row| raise StopIteration if row.size > 2; row + [b] }",
      "other.map!",
    ],
    forms: ENUMERATOR,
    exactShare: 0,
  },
  {
    title: "Enumerator::Lazy",
    prelude: PRELUDE,
    setup: SETUP,
    receivers: ["[a, b, c].lazy", "Bag.new([a, b], [c]).lazy"],
    forms: LAZY,
  },
  {
    title: "Range",
    covers: ["Range"],
    setup: SETUP,
    receivers: ["1..4", "Range.new(1, 4, true)", "3..1", "a..c"].map((range) => `(${range})`),
    forms: RANGE,
  },
  {
    title: "Range without an end",
    setup: SETUP,
    receivers: ["(1..)", "(1..Float::INFINITY)"],
    forms: `
      r.first(2)
      r.lazy.map { |x| [x] }.select { |x| x[0] > 1 }.first(2)
      r.each { |x| break [x] if x > 2 }
      r.each_slice(2).first
    `,
    exactShare: 0.5,
  },
];
