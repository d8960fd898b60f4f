// The generator's statements.
//
// A hole alone on its line is several statements: `%body` runs in place, `%loop` may also break and go to the next
// round, and `%closure` may run later, so it jumps nowhere and calls nothing that could call it back.

import { leaf, rule, type Grammar } from "./grammar";

const ASSIGNMENTS = `
  %a = %array ¦ %a = %array ¦ %a = %array ¦ %h = %hash ¦ %h = %hash ¦ %s = %string ¦ %o = %box ¦ p1 = %pair ¦ t1 = %set
  %x = %any ¦ %x = %any ¦ %x = %any ¦ %x = %any ¦ %x = %any ¦ %x = %any ¦ %x = %name ¦ %x = %slot`;

const RARER_ASSIGNMENTS = `
  %x = %a = %array ¦ %x = %x = %any ¦ a1, a2 = a2, a1 ¦ x1, x2 = x2, x1 ¦ %x, %x = %any, %any ¦ %x, %x = %any
  %x, %x, %x = %array ¦ %x, *%a = %array ¦ *%a, %x = %any, %any, %any ¦ %x, (%x, %x) = %any, %any ¦ %a = *%any
  %x, (%x, *%a), %x = %array ¦ %a = %any, %x = %any ¦ %x, = %array ¦ %a[0], %a[1] = %any, %any ¦ %x, %x = *%array, %any
  a1[0], a1[1] = a1[1], a1[0] ¦ %o.item, %h[%key] = %any, %any ¦ a1, a1[0] = %array, %any ¦ %x ||= %any ¦ %x &&= %any
  %a += %array ¦ %a -= %array ¦ %a |= [%any] ¦ %a <<= %any ¦ %s += %string ¦ %o.list += [%any] ¦ %o.item ||= %any
  %h[%key] &&= %any ¦ %a[%count] ||= %any ¦ binding.local_variable_set(:x1, %any) ¦ [%any, %any] => [x1, x2]
  %array in [x1, *a2] ¦ %hash in { a: x2 } ¦ %x, %x = %pair.to_a`;

const STORES = `
  %a << %any ¦ %a << %any ¦ %array << %any ¦ %a[%count] = %any ¦ %a[0] = %any ¦ %h[%key] = %any ¦ %h[%key] = %any
  %hash[%key] = %any ¦ %o.item = %any ¦ %o.list = %array ¦ %box.add(%any) ¦ p1.left = %any ¦ %s << "x"
  x1 << %any if x1.is_a?(Array) ¦ x2[0] = %any if Array === x2 ¦ x1[%key] = %any if x1.is_a?(Hash)
  a1[0] << %any if a1[0].is_a?(Array) ¦ h1[:a].unshift(%any) if h1[:a].is_a?(Array)`;

const MUTATIONS = `
  %a.push(%any, %any) ¦ %a.unshift(%any) ¦ %a.insert(%count, %any) ¦ %a.concat(%array) ¦ %a.replace(%array) ¦ %a.clear
  %a.pop ¦ %a.shift ¦ %a.reverse! ¦ %a.rotate! ¦ %a.compact! ¦ %a.uniq! ¦ %a.flatten!(1) ¦ %a.fill(%any) ¦ %a.delete(%name)
  %a.fill { %simple } ¦ %a.fill(%any, 1, 2) ¦ %a.map! { |e| [e] } ¦ %a.map!(&:dup) ¦ %a.select! { |e| %filter }
  %a.reject! { |e| %filter } ¦ %a.delete_if { |e| %filter } ¦ %a.keep_if { |e| %filter } ¦ %a.delete_at(%index)
  %a.sort_by! { |e| e.class.name } ¦ %a[0, 1] = %any ¦ %a[1..] = %array ¦ %a.slice!(0, %count) ¦ %a.send(:push, %any)
  %a.map!.with_index { |e, i| i == 1 ? %simple : e } ¦ %a.method(:unshift).call(%any) ¦ [%a, %a].each(&:shift)
  %h.store(%key, %any) ¦ %h.delete(%key) ¦ %h.merge!(%hash) ¦ %h.replace(%hash) ¦ %h.clear ¦ %h.default = %any
  %h.update(%hash) { |k, old, e| [old, e] } ¦ %h.transform_values! { |e| [e] } ¦ %h.transform_keys!(a: :b) ¦ %h.compact!
  %h.delete_if { |k, e| %filter } ¦ %h.select! { |k, e| %filter } ¦ %h.default_proc = proc { |hash, k| hash[k] = [] }
  %h[%key] ¦ %s.upcase! ¦ %s.replace(%string) ¦ %s.clear ¦ %s.sub!("a", "b") ¦ t1 << %any ¦ t1.delete(%name) ¦ t1.clear
  p1[%count % 2] = %any ¦ p1[:right] = %any ¦ %o.instance_variable_set(:@item, %any) ¦ Box.shared = %any
  %o.instance_exec(%any) { |e| @item = e } ¦ %o.define_singleton_method(:item) { %simple } ¦ %o.class.own = %any`;

const QUESTIONS = `
  %a.equal?(%a) ¦ %x.equal?(%x) ¦ %x.equal?(%name) ¦ %x.equal?(%slot) ¦ %slot.equal?(%slot) ¦ %slot.equal?(%name)
  %slot.equal?(%name) ¦ %name.object_id == %slot.object_id ¦ h1.equal?(h2) ¦ s1.equal?(s2) ¦ o1.equal?(o2)
  a1[%index].equal?(a2[%index]) ¦ a1[0].equal?(a1[1]) ¦ h1[:a].equal?(h2[:a]) ¦ h1[%key].equal?(h1[%key])
  %array.equal?(%a) ¦ %hash.equal?(%h) ¦ %string.equal?(%s) ¦ %name.equal?(%any) ¦ o1.item.equal?(o2.item)`;

const BRANCHES = [
  "if %test\n  %body\nend",
  "if %test\n  %body\nelse\n  %body\nend",
  "if %test\n  %body\nelsif %test\n  %body\nelse\n  %body\nend",
  "unless %test\n  %body\nend",
  "case %any\nwhen Array\n  %body\nwhen String, nil\n  %body\nelse\n  %body\nend",
  "case %key\nwhen :a\n  %body\nwhen :b\n  %body\nend",
  "case %any\nin [x1, x2]\n  %body\nin [x1, *a3]\n  %body\nin { a: x2, **h2 }\n  %body\nelse\n  %body\nend",
  "case %array\nin [*, String => s1, *]\n  %body\nin [Array => a2, *] if %test\n  %body\nin x3\n  %body\nend",
  "case %pair\nin Pair[x1, nil]\n  %body\nin { left: x1, right: x2 }\n  %body\nend",
];

const LOOPS = [
  "%count.times do\n  %loop\nend",
  "%count.times do |i|\n  fresh = [%simple]\n  %loop(fresh)\nend",
  "30.times do\n  %x = %simple\n  %a[0] = %simple\n  %question\nend",
  "%array.first(3).each do |e|\n  %loop(e)\nend",
  "a1.each do |e|\n  break if a1.size > 5\n  %loop(e)\nend",
  "%x = %array.first(3).map do |x1; x2|\n  %loop\n  %any\nend",
  "%array.first(3).each_with_index do |(e, k), i|\n  %loop(e,k)\nend",
  "%array.first(3).each_with_object(%array) do |e, a2|\n  %loop(e)\nend",
  "%x = %array.first(3).inject(%any) do |all, e|\n  %loop(all,e)\n  %any(all,e)\nend",
  "%hash.dup.each do |k, e|\n  %loop(e)\nend",
  "%hash.to_a.each do |k, e|\n  %loop(e)\nend",
  "for x1 in %array.first(3)\n  %loop\nend",
  "i%id = 0\nwhile i%id < %count\n  i%id += 1\n  %loop\nend",
  "i%id = 0\nbegin\n  i%id += 1\n  %loop\nend until i%id >= %count",
  "i%id = 0\n%x = loop do\n  break %any if (i%id += 1) > %count\n  %loop\nend",
  "each%id = [%any, %any].each\n%x = each%id.next\n%body\n%x = each%id.peek",
  "each%id = %a.each_with_index\n%body\n%x = each%id.to_a[0]&.first",
  "lazy%id = %array.lazy.map do |e|\n  %closure(e)\n  e\nend\n%body\n%x = lazy%id.first",
  "each%id = Enumerator.new do |y|\n  y << %simple\n  %closure\n  y << %simple\nend\n%x = each%id.next\n%body\n%x = each%id.next",
];

const EXCEPTIONS = [
  "begin\n  %body\n  raise 'stop' if %test\n  %body\nrescue => error\n  %body\nend",
  "begin\n  %body\n  %x = %hash.fetch(%key)\n  %body\nrescue KeyError\n  %body\nelse\n  %body\nensure\n  %body\nend",
  "begin\n  %body\nensure\n  %body\nend",
  "begin\n  %x = %any\n  %x = %array.fetch(%index)\n  %x = %x.first\n  %x = %any\nrescue IndexError, NoMethodError\n  %body\nend",
  "begin\n  raise Failure.new(%any) if %test\n  %body\nrescue Failure => error\n  %x = error.payload\nend",
  "i%id = 0\nbegin\n  %body\n  raise 'again' if (i%id += 1) < %count\nrescue RuntimeError\n  %body\n  retry if (i%id += 1) < 4\nend",
  "%x = catch(:out) do\n  %body\n  throw :out, %any if %test\n  %body\n  %any\nend",
  "%x = (%hash.fetch(%key) rescue %any)",
];

const CLOSURES = [
  "%f = proc do |e|\n  %closure(e)\n  %simple(e)\nend",
  "%f = proc do |e, k|\n  %closure(e,k)\n  %simple(e,k)\nend",
  "%f = lambda do |x1|\n  return %simple if %test\n  %closure\n  %simple\nend",
  "%box.instance_eval do\n  %closure\nend",
  "%h = Hash.new do |hash, k|\n  %x = %simple\n  hash[k] = %simple\nend",
];

/** Corners of the language in which an object is shared, or code runs, with nothing in the text to show it. */
const CORNERS = [
  "%x = constant(0)\n%x = constant(0)",
  "%count.times { %x = %x; %x = [0, :a].freeze; %a << { k: 1 }.freeze }",
  "%x = Array.new(2) { ('a'..'c') }\nx1[0].equal?(x1[1]) if x1.is_a?(Array)",
  "$alias = %array\n$list.equal?($alias)",
  "$list = %array\n%a = $alias",
  "%x = Proxy.new(%name).itself",
  "Proxy.new(a1).equal?(%a)",
  "Proxy.new(%a) << %any",
  "%x = [Spy.new(%a), %any].assoc(%name)",
  "%a + Spy.new(%a)",
  "%x = %array.first(Spy.new(%a))",
  "begin\n  %x = %any\n  %misuse\n  %x = %any\nrescue ArgumentError, TypeError\n  %body\nend",
  "begin\n  SHARED << %any\n  %x = %any\nrescue FrozenError => error\n  %x = error.receiver\nend",
  "begin\n  %box.missing(%any)\nrescue NoMethodError => error\n  %x = error.receiver\nend",
  "%x = Class.new(Box).then { |kind| Box.subclasses.first.equal?(kind) }",
  "%x = Amount.new\n%x = x1.dup if x1.is_a?(Amount)",
];

const MISUSES = `
  %a.first(1, 2) ¦ %a.dup(%any) ¦ %h.fetch ¦ %a.take(%name) ¦ %s + %name ¦ %a.concat(%name) ¦ %h.merge(%name) ¦ %a.size(%any)
  %o.item(%any) ¦ %a[%name] ¦ %a.tap(%any) { } ¦ %h.key?`;

const UNSEEN_CALLS = `
  Outside.scramble(%name) ¦ Outside.scramble(%any) ¦ Outside.keep(%name) ¦ Outside.keep(%any) ¦ Outside.tick
  Outside.tick ¦ Outside.store(%name, %any) ¦ Outside.later(&%f) ¦ meddle ¦ %a.shuffle! ¦ Outside.kept_list << %any
  eval(ENV.fetch("CODE", "")) ¦ %a.send(ARGV[3]) ¦ Outside.kept_list[0] = %any ¦ %a = Outside.kept_list`;

const UNSEEN_BLOCKS = [
  "Outside.later do |e|\n  %closure(e)\nend",
  "%x = Outside.run(%any) do |e|\n  %loop(e)\n  %any(e)\nend",
  "Outside.like(%array).first(3).each do |e|\n  %loop(e)\nend",
  "Outside.guard do\n  %body\n  Outside.explode\n  %body\nend",
  "begin\n  %body\n  Outside.explode\n  %body\nrescue\n  %body\nend",
  "while Outside.coin\n  %loop\nend",
];

export const STATEMENTS: Grammar = {
  question: [leaf(1, QUESTIONS)],
  misuse: [leaf(1, MISUSES)],
  statement: [
    leaf(20, ASSIGNMENTS),
    leaf(7, RARER_ASSIGNMENTS),
    leaf(11, STORES),
    leaf(8, MUTATIONS),
    leaf(5, "%question"),
    leaf(2, "%x = %any if %test ¦ %a = %array unless %test ¦ %a << %any if %test ¦ %x = %any; %x = %any"),
    leaf(3, "%x = %f.call(%any) ¦ %f.call(%any) ¦ two(%a, %name) ¦ %o.work(%name) ¦ %f = method(:one)", "calls"),
    leaf(4, "%name.freeze ¦ %slot.freeze", "freezing"),
    leaf(9, UNSEEN_CALLS, "unseen"),
    leaf(8, "break if %test ¦ next if %test ¦ break %any if %test ¦ next %any if %test", "jump"),
    leaf(4, "return %any if %test ¦ return %any, %any if %test", "return"),
    rule(5, BRANCHES),
    rule(6, LOOPS),
    rule(3, EXCEPTIONS),
    rule(3, CLOSURES),
    rule(2, CORNERS),
    rule(1, ["%x = yielding(%any) do |e|\n  %loop(e)\n  %any(e)\nend"], "calls"),
    rule(4, UNSEEN_BLOCKS, "unseen"),
  ],
};
