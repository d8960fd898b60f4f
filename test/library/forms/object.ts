// Calls of the methods that every object has, and of Kernel's functions that pass references.

import type { Suite } from "../reflection";

const PRELUDE = `
  class Box
    attr_accessor :held
    def initialize(held) = @held = held
    def swap(other) = [other, @held]
  end
  Pair = Struct.new(:x, :y)
  module Marked
    def mark = [self]
  end
`;

const SETUP = `a = +"a"; b = [+"b"]; seen = []`;
const RECEIVERS = ["[a, b]", "{ k: b }", "a", "Box.new(b)", "Pair.new(a, b)", "Set[b]"];

export const SUITES: Suite[] = [
  {
    title: "Object",
    covers: ["Kernel"],
    prelude: PRELUDE,
    setup: SETUP,
    receivers: RECEIVERS,
    forms: `
      [r.itself, r.dup, r.clone, r.clone(freeze: false), r.clone(freeze: true)]
      [r.freeze, r.dup, r.clone, r.frozen?]
      r.tap { |it| seen << it }
      [r.then { |it| [it] }, r.yield_self { a }]
      r.then.to_a
      [r.send(:itself), r.public_send(:dup), r.__send__(:then) { |it| it }]
      [r.method(:itself).call, r.public_method(:dup).call, r.method(:dup).receiver]
      r.method(:itself).unbind.bind(r).call
      [r.instance_eval { |it| [self, it] }, r.instance_exec(a) { |it| [self, it] }]
      [r.instance_variable_set(:@v, b), r.instance_variable_get(:@v), r.dup.instance_variable_get(:@v)]
      [r.instance_variable_set(:@v, b), r.remove_instance_variable(:@v), r.instance_variable_get(:@v)]
      [r.instance_variable_defined?(:@held), r.instance_variables]
      [r.extend(Marked), r.mark, r.clone.mark]
      [r.define_singleton_method(:own) { [self, a] }, r.own]
      r.define_singleton_method(:own) { a } && r.singleton_method(:own) && nil
      [r.to_enum(:tap).to_a, r.enum_for(:then).next]
      [r == r, r != a, !r, r.send(:!), r.send(:equal?, a), r.eql?(r), r === r, r.nil?]
      [r <=> r, r.hash, r.object_id, r.__id__, r.inspect, r.to_s, r.display].size
      (r !~ /a/).then { nil }
      [r.is_a?(Enumerable), r.kind_of?(Box), r.instance_of?(Array), r.respond_to?(:each), r.respond_to?(:to_str)]
      [r.class, r.singleton_class].size
      [r.methods, r.public_methods, r.private_methods, r.protected_methods, r.singleton_methods].size
    `,
  },
  {
    title: "Kernel's functions",
    prelude: PRELUDE,
    setup: SETUP,
    receivers: RECEIVERS,
    forms: `
      Array(r)
      Hash(r)
      String(r)
      [Array.try_convert(r), Hash.try_convert(r), String.try_convert(r)]
      [p(r), p(r, a), p, puts(r), print(r)]
      [format("%s", r), format("%p and %d", a, 1), "%s" % [a], sprintf("%s%%", a)]
      loop { break r }
      [r].each.then { |steps| loop { seen << steps.next } }
      [catch(:out) { throw :out, r }, catch { |tag| throw tag, a }, catch(:out) { b }]
      [proc { r }.call, lambda { |it| it }.call(r), proc { |first, _| first }.call(r)]
      [binding.local_variable_get(:r), binding.local_variable_set(:a, r)]
      Marshal.load(Marshal.dump([r, r]))
      begin; raise a; rescue => error; error.message; end
      begin; r.freeze.instance_variable_set(:@v, a); rescue FrozenError => error; error.receiver; end
      Fiber.new { |it| Fiber.yield(it, a) }.resume(r)
      Mutex.new.synchronize { r }
    `,
  },
];
