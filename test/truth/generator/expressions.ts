// The generator's expressions, by the type of their value.

import { leaf, rule, type Grammar } from "./grammar";

const NAMES: Grammar = {
  a: [leaf(8, "a1 ¦ a1 ¦ a2 ¦ a2 ¦ a3"), leaf(1, "@list ¦ $list")],
  h: [leaf(1, "h1 ¦ h1 ¦ h2")],
  s: [leaf(1, "s1 ¦ s2")],
  o: [leaf(1, "o1 ¦ o2")],
  f: [leaf(1, "f1 ¦ f2")],
  x: [leaf(8, "x1 ¦ x2 ¦ x3"), leaf(1, "@item ¦ $item")],
  name: [leaf(1, "%a ¦ %a ¦ %x ¦ %x ¦ %s ¦ %h ¦ %o")],
  fresh: [leaf(1, '[] ¦ (+"new") ¦ {} ¦ Object.new ¦ [[]]')],
  simple: [leaf(3, "%name"), leaf(1, "%fresh")],
  slot: [
    leaf(6, "%a[%index] ¦ %a[0] ¦ %a.last ¦ %h[%key] ¦ %h[%key]"),
    leaf(2, "%o.item ¦ %o.list ¦ %o.list[0] ¦ p1.left ¦ p1[1] ¦ %h.default ¦ LIST[0] ¦ TABLE[:a]"),
  ],
  index: [leaf(4, "0 ¦ 0 ¦ 1 ¦ 1 ¦ 2 ¦ -1"), leaf(2, "ARGV[2].to_i ¦ Outside.number", "unseen")],
  count: [leaf(6, "0 ¦ 1 ¦ 2 ¦ 2 ¦ 3"), leaf(4, "ARGV[2].to_i ¦ Outside.number", "unseen")],
  key: [
    leaf(6, ':a ¦ :a ¦ :a ¦ :b ¦ :b ¦ :c ¦ "a" ¦ 0'),
    leaf(0.3, "%s"),
    leaf(2, "ARGV[1].to_sym ¦ ARGV[1] ¦ Outside.key", "unseen"),
  ],
  test: [
    leaf(
      4,
      `true ¦ false ¦ %a.empty? ¦ %a.size > 1 ¦ %a.size.even? ¦ %h.key?(%key) ¦ %x.nil? ¦ %x ¦ %slot ¦ !%x
       %x.is_a?(Array) ¦ %name.frozen? ¦ %name.equal?(%name) ¦ %s == %s ¦ %s.size > 3 ¦ %a.include?(%name)
       %a == %a ¦ %x.respond_to?(:each) ¦ String === %x ¦ %h.empty? ¦ %a.any? ¦ %a.length == 2`,
    ),
    leaf(8, 'ARGV[0] == "1" ¦ ARGV[0] != "1" ¦ ENV["FLAG"] ¦ Outside.coin ¦ Outside.coin ¦ rand < 0.5', "unseen"),
    rule(1, "(%test && %test) ¦ (%test || %test) ¦ !(%test)"),
  ],
  filter: [leaf(2, "e.is_a?(Array) ¦ e.is_a?(String) ¦ e.nil? ¦ e ¦ e.equal?(%name)"), leaf(1, "%test")],
};

const ARRAYS = [
  leaf(14, "%a"),
  leaf(2, "[%simple] ¦ [%simple, %simple] ¦ [] ¦ LIST ¦ %o.list"),
  rule(
    4,
    `[%any, %any] ¦ [%any, %any, %any] ¦ [*%array] ¦ [*%array, %any] ¦ [%any, *%any] ¦ Array(%any) ¦ [*nil]
     Array.new(%count, %any) ¦ Array.new(%count) { %any } ¦ Array.new(%array) ¦ ([%any] * %count) ¦ Array[%any]
     Array.new(40, %any) ¦ Array.new(40) { %simple } ¦ (%test ? %array : %array) ¦ (%a = %array)`,
  ),
  rule(
    5,
    `%array.dup ¦ %array.clone ¦ %array.to_a ¦ %array.to_ary ¦ %array.itself ¦ %array.entries ¦ %array.deconstruct
     %array.reverse ¦ %array.rotate ¦ %array.rotate(%count) ¦ %array.compact ¦ %array.uniq ¦ %array.flatten(1)
     %array.first(%count) ¦ %array.last(%count) ¦ %array.take(%count) ¦ %array.drop(%count) ¦ %array[0, %count]
     %array[0..] ¦ %array[0...-1] ¦ %array.slice(0, 2) ¦ %array.values_at(%index, %index) ¦ %array.zip(%array)
     (%array + %array) ¦ (%array - %array) ¦ (%array | %array) ¦ (%array & %array) ¦ %array.union(%array)
     %array.first(2).product([%any]) ¦ %array.each_slice(2).to_a ¦ %array.each_cons(2).to_a ¦ %array.grep(Array)
     %array.first(3).combination(2).to_a ¦ %array.grep_v(String) ¦ Marshal.load(Marshal.dump([s1, s1, s2]))
     [[%any, %any], [%any, %any]].transpose ¦ %hash.values ¦ %hash.keys ¦ %hash.to_a ¦ %hash.values_at(%key, %key)
     %hash.flatten ¦ %pair.to_a ¦ %set.to_a ¦ %string.chars ¦ %string.split(",") ¦ %string.partition("a")`,
  ),
  rule(
    4,
    `%array.map { |e| %simple } ¦ %array.map { |e| [e, %simple] } ¦ %array.take(3).map { |e| %any(e) }
     %array.map { _1 } ¦ %array.map { it } ¦ %array.map(&:dup) ¦ %array.map(&:itself) ¦ %array.map { |e, k| k }
     %array.flat_map { |e| e } ¦ %array.filter_map { |e| e if %filter } ¦ %array.select { |e| %filter }
     %array.reject { |e| %filter } ¦ %array.partition { |e| %filter } ¦ %array.take_while { |e| %filter }
     %array.drop_while { |e| %filter } ¦ %array.sort_by { |e| e.class.name } ¦ %array.uniq { |e| e.class }
     %array.each_with_index.map { |e, i| i == 0 ? e : %simple } ¦ %array.map.with_index { |e, i| [i, e] }
     %array.each_with_index.to_a ¦ %array.each_with_object([]) { |e, all| all << e } ¦ %array.each { |e| e }
     %array.inject([]) { |all, e| all + [e] } ¦ %array.reduce([%any]) { |all, e| all.unshift(e) }
     %array.lazy.map { |e| [e] }.first(2) ¦ %array.lazy.select { |e| %filter }.to_a ¦ %array.cycle.first(3)
     %array.chunk_while { |e, k| e.class == k.class }.to_a ¦ [%array, %array].sum([]) ¦ %array.reverse_each.to_a
     %count.times.map { %any } ¦ %hash.map { |k, e| e } ¦ %hash.each_value.to_a ¦ %box.to_a ¦ %box.map { |e| e }
     Enumerator.new { |y| y << %simple << %simple }.take(2) ¦ %array.tap { |e| e << %simple }`,
  ),
  rule(2, "%a.push(%any) ¦ (%a << %any) ¦ %a.reverse! ¦ %a.pop(%count) ¦ %a.shift(%count) ¦ (%a.compact! || %array)"),
  rule(1, "%array.take(3).map(&%f) ¦ %array.take(2).map(&method(:one)) ¦ gather(*%array, %any)", "calls"),
  rule(2, "%array.freeze ¦ %array.dup.freeze ¦ %array.clone(freeze: false) ¦ %array.each(&:freeze)", "freezing"),
  rule(2, "Outside.like(%array) ¦ Outside.like(%array) ¦ %array.shuffle ¦ %array.sample(2)", "unseen"),
];

const HASHES = [
  leaf(12, "%h"),
  leaf(2, "{ a: %simple } ¦ {} ¦ TABLE ¦ Hash.new(%simple)"),
  rule(
    5,
    `{ a: %any, b: %any } ¦ { %key => %any, %key => %any } ¦ { **%hash } ¦ { a: %any, **%hash } ¦ { **%hash, b: %any }
     Hash.new(%any) ¦ Hash.new { |hash, k| hash[k] = %simple } ¦ Hash.new { |hash, k| hash[k] = [] }
     Hash.new { %simple } ¦ Hash.new { |hash, k| hash[k] = []; %simple } ¦ Hash[%key, %any] ¦ Hash[%hash]
     Hash[*[:a, %any]] ¦ [[%key, %any], [%key, %any]].to_h ¦ [:a, :b].zip(%array).to_h ¦ [:a, :b].to_h { |k| [k, %any] }
     (%test ? %hash : %hash) ¦ {}.compare_by_identity`,
  ),
  rule(
    5,
    `%hash.dup ¦ %hash.clone ¦ %hash.to_h ¦ %hash.to_hash ¦ Hash(%hash) ¦ %hash.merge(%hash) ¦ %hash.merge(b: %any)
     %hash.merge(%hash) { |k, old, e| old } ¦ %hash.select { |k, e| %filter } ¦ %hash.reject { |k, e| %filter }
     %hash.slice(:a, :c) ¦ %hash.except(%key) ¦ %hash.compact ¦ %hash.transform_values(&:dup) ¦ %hash.invert
     %hash.transform_values { |e| [e] } ¦ %hash.transform_keys(&:to_s) ¦ %hash.transform_keys(a: :b) ¦ %pair.to_h
     %hash.to_h { |k, e| [k, e] } ¦ %array.group_by { |e| e.nil? ? :a : :b } ¦ %h.update(%hash) ¦ %hash.to_a.to_h
     %array.each_with_object({}) { |e, all| all[%key] = e } ¦ %hash.each { |k, e| e }`,
  ),
  rule(0.5, "options(**%hash) ¦ options(a: %any)", "calls"),
  rule(2, "%hash.freeze ¦ %hash.dup.freeze", "freezing"),
  rule(2, "Outside.like(%hash)", "unseen"),
];

const STRINGS = [
  leaf(8, "%s"),
  leaf(2, '(+"a") ¦ "b".dup ¦ String.new("a") ¦ "#{%s}" ¦ "a#{%count}"'),
  rule(
    5,
    `%string.dup ¦ %string.clone ¦ %string.to_s ¦ %string.to_str ¦ String(%string) ¦ String.new(%string) ¦ (+%string)
     (%string + %string) ¦ (%string * 1) ¦ %string.upcase ¦ %string.strip ¦ %string.sub("a", "b") ¦ %string[0..]
     %string.reverse ¦ %string.center(1) ¦ %string.encode("UTF-8") ¦ %string.force_encoding("UTF-8") ¦ [%string].join
     (%s << "c") ¦ %s.replace(%string) ¦ %s.prepend("a") ¦ (%s.upcase! || %string) ¦ (%s.strip! || %string)
     (%test ? %string : %string) ¦ [%string, %string].max ¦ [%string, %string].min_by(&:size) ¦ %string.scrub`,
  ),
  rule(3, '%string.freeze ¦ (-%string) ¦ "a".freeze ¦ "a" ¦ "a" ¦ (-"a") ¦ :a.name', "freezing"),
  rule(2, "Outside.like(%string) ¦ ARGV[1].dup", "unseen"),
];

const ANYTHING = [
  leaf(12, "%name"),
  leaf(4, "%slot"),
  leaf(3, "%fresh"),
  leaf(0.7, "nil ¦ 1 ¦ :a ¦ false ¦ self"),
  rule(6, "%array ¦ %array ¦ %hash ¦ %string ¦ %box ¦ %pair"),
  rule(
    6,
    `%array[%index] ¦ %array.first ¦ %array.last ¦ %array.at(%index) ¦ %array.fetch(%index, %any) ¦ %array.dig(%index)
     %array.fetch(%index) { %any } ¦ %array.find { |e| %filter } ¦ %array.max_by { |e| e.class.name } ¦ %a.pop
     %a.shift ¦ %a.delete_at(%index) ¦ %a.delete(%name) ¦ %a.slice!(%index) ¦ %array.inject { |all, e| e } ¦ %a.uniq!
     %array.inject(%any) { |all, e| all } ¦ %array.each { |e| break e if %filter } ¦ [%any, %any].each.next
     %hash[%key] ¦ %hash[%key] ¦ %hash.fetch(%key, %any) ¦ %hash.fetch(%key) { %any } ¦ %hash.dig(%key) ¦ %hash.default
     %h.delete(%key) ¦ %h.shift ¦ %hash.first ¦ %hash.assoc(%key) ¦ %hash.key(%name) ¦ %hash.to_proc.call(%key)
     (%h[%key] ||= %any) ¦ (%h[%key] = %any) ¦ %box.item ¦ %box.memo ¦ (%o.item = %any) ¦ %pair.right ¦ %set.first
     %box.instance_variable_get(:@item) ¦ %box.send(:item) ¦ %box.instance_eval { @item } ¦ Box.shared ¦ %box.class.own
     Point.new(%any, %any).x ¦ Point.new(x: %any, y: %any).with(x: %any).y ¦ binding.local_variable_get(:x1)`,
  ),
  rule(
    4,
    `(%test ? %any : %any) ¦ (%any || %any) ¦ (%any && %any) ¦ (%x = %any) ¦ (%x ||= %any) ¦ %x.dup ¦ %x&.itself
     %name.then { |e| %any(e) } ¦ %name.tap { |e| %x = e } ¦ (%any if %test) ¦ proc { |e, k| e }.call(%any)
     ->(e, k = %any) { k }.(%any) ¦ catch(:done) { throw :done, %any if %test; %any } ¦ %x.clone`,
  ),
  rule(
    9,
    `one(%any) ¦ one(%any) ¦ two(%array, %any) ¦ two(%array, %any) ¦ optional(%any) ¦ optional(%any, %array)
     spread(%any, %any) ¦ spread(%any, *%array, %any) ¦ keywords(x1: %any) ¦ keywords(x1: %any, a1: %array, b: %any)
     yielding(%any) { |e| %any(e) } ¦ yielding(%any, &%f) ¦ passing(%any) { |e| %any(e) } ¦ forward(%array, %any)
     anonymous(%any) { |e| %any(e) } ¦ recurse(%any, %count) ¦ send(:one, %any) ¦ %f.call(%any) ¦ %f.(%any) ¦ %f[%any]
     %box.work(%any) ¦ %box.work(%any) ¦ %box.swap(%any) ¦ Box.build(%any) ¦ (%f >> %f).call(%any)`,
    "calls",
  ),
  rule(8, "yield(%any) ¦ yield(%any)", "yield"),
  rule(
    5,
    `Outside.pick(%any, %any) ¦ Outside.inside(%any) ¦ Outside.kept ¦ Outside.kept ¦ Outside.keep(%any) ¦ %array.sample
     Outside.run(%any) { |e| %any(e) } ¦ Outside.wrap(%any).item ¦ %array.send(ARGV[3]) ¦ Outside.like(%array).first`,
    "unseen",
  ),
];

/** By the first letter of a name: the ways to an object from it. */
export const READS: Readonly<Record<string, readonly string[]>> = {
  a: ["", "", "[0]", "[0]", "[1]", ".last", ".last"],
  h: ["", "[:a]", "[:a]", "[:b]", "[:c]", ".values.last"],
  o: ["", ".item", ".item", ".list", ".list.last"],
  p: [".left", ".right"],
  t: ["", ".first"],
  s: [""],
  x: [""],
};

export const EXPRESSIONS: Grammar = {
  ...NAMES,
  array: ARRAYS,
  hash: HASHES,
  string: STRINGS,
  any: ANYTHING,
  box: [
    leaf(8, "%o"),
    rule(4, "Box.new(%any) ¦ Box.new(%any, %array) ¦ Crate.new(%any) ¦ %box.dup ¦ %box.clone ¦ %box.add(%any)"),
    rule(1, "(%test ? %box : %box) ¦ %box.extend(Wrapping)"),
    rule(1, "%box.freeze", "freezing"),
    rule(1, "Outside.like(%box) ¦ Outside.subclass(Box).new(%any)", "unseen"),
  ],
  pair: [leaf(3, "p1"), rule(2, "Pair.new(%any, %any) ¦ Pair.new(%any) ¦ %pair.dup")],
  set: [
    leaf(3, "t1"),
    rule(2, "Set[%any] ¦ Set.new(%array) ¦ %array.to_set ¦ %set.dup ¦ (%set | %array) ¦ %set.to_set"),
  ],
};
