// Calls of the methods of numbers, nil, true, false and Comparable.

import { calls } from "../form-lists";
import type { Suite } from "../reflection";

const OPERATORS = "+ - * / % modulo remainder div divmod fdiv ** < <= > >= <=> == === eql?";

const OF_ANY_NUMBER = `
  ${["(2)", "(-3)", "(0)", "(2.5)", "(0.0)"].map((operand) => calls(OPERATORS, operand)).join("\n")}
  ${["(nil)", `("1")`, "(1r)"].map((operand) => calls("+ / < <=> ==", operand)).join("\n")}
  ${calls(`+@ -@ abs magnitude zero? positive? negative? nonzero? finite? infinite? integer? floor ceil round truncate
    to_i to_int to_f to_r rationalize numerator denominator to_s inspect hash dup`)}
  ${calls("floor ceil round truncate coerce", "(1)")}
  r.round(-1)
  r.round(half: :even)
  r.clamp(1, 3)
  r.clamp(..3)
  r.between?(1, 7)
  r < Float::INFINITY
  Math.sqrt(r)
`;

const VERSION = `
  class Version
    include Comparable
    attr_reader :number
    def initialize(number) = @number = number
    def <=>(other) = other.is_a?(Version) ? number <=> other.number : nil
  end
`;

export const SUITES: Suite[] = [
  {
    title: "Integer",
    covers: ["Integer"],
    setup: "seen = []",
    receivers: ["7", "-7", "0"],
    forms: `
      ${OF_ANY_NUMBER}
      ${calls("~ succ next pred ord even? odd? size bit_length digits chr")}
      ${calls("& | ^ << >> gcd lcm gcdlcm ceildiv [] allbits? anybits? nobits? pow to_s", "(4)")}
      r.pow(2, 5)
      (r + 4294967290).fdiv(-9007199254740991)
      r ** 40
      r << 60
      r * 9007199254740991 - 1
      r.times { |index| seen << index }
      r.times.to_a
      r.upto(2) { |index| seen << index }
      r.downto(-2.5) { |index| seen << index }
      r.step(10, 4) { |index| seen << index }
      r.step(by: -3, to: 0) { |index| seen << index }
      r.step(8, 2.5) { |index| seen << index }
      r.step { |index| seen << index; break if seen.size > 2 }
      r.step(10, 4).to_a
    `,
  },
  {
    title: "Float",
    covers: ["Float"],
    receivers: ["2.5", "-0.5", "Float::INFINITY", "Float::NAN"],
    forms: `${OF_ANY_NUMBER}\n${calls("nan? next_float prev_float arg angle phase to_c")}\nr.quo(2)`,
  },
  {
    title: "nil, true and false",
    covers: ["NilClass", "TrueClass", "FalseClass"],
    setup: `a = "a"`,
    receivers: ["nil", "true", "false"],
    forms: `
      ${calls("to_s inspect nil? to_a to_h to_i to_f to_r to_c rationalize")}
      ${["(a)", "(nil)", "(r)"].map((operand) => calls("& | ^ ===", operand)).join("\n")}
      r.send(:!)
      r.=~(a)
      [r.to_s, r.to_s, r.inspect, r.inspect]
      [nil.to_a, nil.to_a, nil.to_h, nil.to_h]
      r.respond_to?(:blank?)
    `,
    exactShare: 0.7,
  },
  {
    title: "Comparable",
    covers: ["Comparable"],
    prelude: VERSION,
    setup: "a = Version.new(2); b = Version.new(4)",
    receivers: ["Version.new(1)", "Version.new(2)", "Version.new(3)", "Version.new(4)", "Version.new(5)", "a"],
    forms: `
      ${calls("< <= > >= ==", "(a)")}
      ${calls("< ==", "(1)")}
      r.between?(a, b)
      r.clamp(a, b)
      r.clamp(a..b)
      r.clamp(a..)
      r.clamp(nil, b)
    `,
  },
];
