// Calls of the methods of Regexp, MatchData, Time, ENV and others whose answers the analysis cannot know.

import { calls } from "../form-lists";
import type { Suite } from "../reflection";

export const SUITES: Suite[] = [
  {
    title: "Regexp",
    setup: `a = "a.b"; b = "b".dup.freeze; seen = []`,
    receivers: ["/b/", String.raw`/a\.b/`, "/(?<x>.)b/", `Regexp.new("B", true)`],
    forms: `
      ${["(a)", "(:b)", "(nil)", "(1)"].map((subject) => calls("=~ match match? ===", subject)).join("\n")}
      ${calls("source to_s inspect names named_captures options")}
      r.match(a) { |found| seen << found; b }
      r.match(b)&.string
      r.match(a)&.regexp
      (r =~ a; $~)
      r == /b/
      Regexp.union(r)
      Regexp.escape(a)
    `,
    exactShare: 0.7,
  },
  {
    title: "MatchData",
    covers: ["MatchData"],
    receivers: [`"abc".match(/(?<x>b)(?<y>z)?/)`],
    forms: `
      ${calls("to_a captures deconstruct named_captures names to_s inspect pre_match post_match string regexp size length hash")}
      ${["(1)", "(2)"].map((group) => calls("[] match match_length begin end bytebegin byteend offset byteoffset values_at", group)).join("\n")}
      ${calls("== eql?", "(r)")}
      r[:x]
      r[0..1]
      r.deconstruct_keys([:x])
    `,
    exactShare: 0.3,
  },
  {
    title: "Time, Random, ENV and files",
    prelude: `require "json"; ENV["SET"] = "1"`,
    setup: `a = "a"; seen = []`,
    receivers: ["Time.now"],
    forms: `
      ${calls("year to_f to_s utc getlocal round to_a")}
      ${calls("- <=> < ==", "(r)")}
      ${calls("+ -", "(1)")}
      r.strftime(a)
      Random.new(1).rand(3)
      Random.rand
      [ENV["SET"], ENV["SET"], ENV["UNSET"]]
      ENV.fetch("UNSET", a)
      ENV.fetch("UNSET") { |name| seen << name; a }
      ENV.fetch("UNSET")
      ENV["OTHER"] = a
      [ENV, ENV, ARGV, ARGV, STDOUT, $stdout, STDERR]
      [RUBY_VERSION, RUBY_VERSION]
      [File.join(a), File.basename(a), File.dirname(a), File.extname(a), File.exist?(a)]
      File.read("/missing")
      STDOUT << ""
      STDOUT.flush
      STDOUT.print
      STDIN.gets
      STDIN.read
      JSON.parse("[[]]")
      JSON.generate([a])
    `,
    exactShare: 0.4,
  },
];
