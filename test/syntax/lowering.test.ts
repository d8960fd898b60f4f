import assert from "node:assert/strict";
import type { RubyParser } from "../../server/src/syntax/parser";
import { loadParser } from "../../server/src/workspace/load-parser";
import { print } from "./print";

/** The last statement of each program. */
const TREES: [string, string][] = [
  ["a = []; a<<b", "a.<<(.b)"],
  ["a = 1; a -1", "a.-(1)"],
  ["a -1", ".a(-1)"],
  ["a = a", "(assign a a)"],
  ["-2 ** 2", "2.**(2).-@"],
  ["-1.abs", "-1.abs"],
  ["a != b", ".a.!=(.b)"],
  ["not a and b", "(and (not .a) .b)"],
  ["a\n  && b\n  || c", "(or (and .a .b) .c)"],
  ["a # why\r\n  # and why\r\n  && b", "(and .a .b)"],
  ["x = a\n  or b", "(or (assign x .a) .b)"],
  ["a\n  and not b", "(and .a (not .b))"],
  ["a\n  or return", "(or .a (return null))"],
  ["a\n  or raise B, c", '(or .a .raise((constant "B" null) .c))'],
  ["if a\n  && b\n  c\nend", "(if (and .a .b) {.c} null)"],
  ["a. (b)", ".a.call(.b)"],
  ["# stub: a\0b\nc", ".c"],
  ["::B", '(constant "B" "top")'],
  ["a::b", ".a.b"],
  ["a.()", ".a.call"],
  ["a&.b ||= c", '(operatorAssign (callTarget .a "b" [] safe) "||" .c)'],
  ["a[1] <<= 2", '(operatorAssign (callTarget .a "[]" [1]) "<<" 2)'],
  ["a = 1, b = 2", "(assign a (array [1 (assign b 2)]))"],
  ["a = *b", "(assign a (array [(splat .b)]))"],
  ["a, = x", '(assign (destructure [a] "anonymous" []) .x)'],
  ["(a, b) = x", "(assign (destructure [a b] null []) .x)"],
  ["a, (b, *), *c, d = x", '(assign (destructure [a (destructure [b] "anonymous" [])] c [d]) .x)'],
  ["a = x rescue y", "(assign a (begin .x [([] null .y)] null null))"],
  ["a = 1, 2 rescue y", "(begin (assign a (array [1 2])) [([] null .y)] null null)"],
  ["a, b = 1, 2 rescue y", "(assign (destructure [a b] null []) (begin (array [1 2]) [([] null .y)] null null))"],
  ["x rescue y if z", "(if .z (begin .x [([] null .y)] null null) null)"],
  ["begin; a; rescue; retry; end", "(begin {.a} [([] null {(retry null)})] null null retries)"],
  ["unless a then 1 else 2 end", "(if .a {2} {1})"],
  ["begin; a; end until b", "(while (not .b) {.a} bodyFirst)"],
  ["return 1, 2", "(return (array [1 2]))"],
  ["p a { }", ".p(.a((block || {})))"],
  ["p a do end", ".p(.a (block || {}))"],
  ["f { _2 }", ".f((block |[_1 _2]| {_2}))"],
  ["f { it }", ".f((block |[it]| {it}))"],
  ["f { |a, | }", ".f((block |[a] trailingComma:true| {}))"],
  ["f { |a, b = 1, *c, d| }", ".f((block |[a] optional:[(b 1)] rest:c post:[d]| {}))"],
  ["private def f = 1", '.private((def "f" null || {1}))'],
  [
    "def f(...) = g(...)",
    '(def "f" null |rest:* keywordRest:** block:&| {.g((splat *) (hash [(doubleSplat **)]) (blockPass &))})',
  ],
  [
    "def f(a, *b, c:) = super",
    '(def "f" null |[a] rest:b keywords:[(c null)]| {(super [a (splat b) (hash [(pair (symbol ["c"]) c)])] null implicit)})',
  ],
  ["x in [*, a, *b]", "(match .x (findPattern null null [(bindPattern null a)] b))"],
  ["x => {a:, **nil}", '(match .x (hashPattern null [("a" (bindPattern null a))] "none") raises)'],
  ["x in {}", '(match .x (hashPattern null [] "none"))'],
  ["x in A(a, *)", '(match .x (arrayPattern (constant "A" null) [(bindPattern null a)] "anonymous" []))'],
  ["1...", "(range 1 null exclusive)"],
  ["alias :a b", '(alias "a" "b")'],
  ['"a#{b}\\n" "c"', '(string ["a" .b "\\nc"])'],
  ["<<~A\n  a\n   b\nA", '(string ["a\\n b\\n"])'],
  ["%w[a b\\ c]", '(array [(string ["a"]) (string ["b c"])] bracketed)'],
  ["/a\\/#{b}/ix", '(regexp ["a\\\\/" .b] "ix")'],
  ['"\\xff"', "(string [null])"],
  ["# encoding: binary\n'é'", "(string [null])"],
  ["1 if a..b", "(if (opaque [.a .b]) 1 null)"],
  ["1 if /a/", '(if (opaque [(regexp ["a"] "")]) 1 null)'],
  ["END { a }", "(opaque [(lambda (block || {.a}))])"],
];

describe("syntax: lowering", () => {
  let parser: RubyParser;
  before(async () => {
    parser = await loadParser();
  });

  for (const [text, tree] of TREES) {
    it(JSON.stringify(text), () => {
      const program = parser.parse(text);
      assert.equal(print(program.body.statements.at(-1)), tree);
      assert.deepEqual(program.errors, []);
    });
  }

  it("reads a beginless range after a jump as its value", () => {
    for (const jump of ["return", "break", "next"]) {
      for (const range of [" ..1", "...a + 1", " .. 1 if b"]) {
        const parenthesized = range.replace(/\..*1/, " ($&)");
        assert.equal(print(parser.parse(jump + range).body), print(parser.parse(jump + parenthesized).body));
      }
    }
    assert.equal(print(parser.parse("return ..1").body), "{(return (range null 1))}");
  });

  it("defines a method on nil, true or false, and calls no method of that name", () => {
    const { definitions, calls } = parser.parse("def nil.a; end; def true.b; end; def false::c; end");
    assert.equal(definitions.map(({ singleton }) => singleton?.kind).join(), "nil,true,false");
    assert.deepEqual(calls, []);
  });

  it("takes no `in` for part of a command's argument", () => {
    for (const text of [
      "f 1 in y",
      "a.f 1, 2 in y",
      "f (1), x = 2 in y",
      "yield 1 in y",
      "super 1 in y",
      "next 1 in y",
    ])
      assert.equal(parser.parse(text).errors.length, 1, text);
    for (const text of ["f (1 in y)", "f((1 in y))", "f(1) in y", "case f 1\nin y\nend", "for a in f 1 do end"])
      assert.deepEqual(parser.parse(text).errors, [], text);
  });

  it("runs BEGIN first", () => {
    assert.equal(print(parser.parse("b; BEGIN { a = 1 }; a").body), "{{(assign a 1)}; .b; {}; a}");
  });

  it("calls a name bare only if it could have been a local", () => {
    const { calls } = parser.parse("a; b(); c?; d { }; self.e");
    assert.equal(print(calls.filter((call) => call.bare)), "[.a]");
  });

  it("lists definitions in the order of the text", () => {
    const { definitions } = parser.parse("def a; def b; end; end; def self.c; end");
    assert.equal(definitions.map((definition) => definition.name).join(), "a,b,c");
  });

  it("finds comments, but not in strings", () => {
    const { comments, text } = parser.parse('\ufeff# a\r\n"# b" # c\r\n<<A\r\n#{1}## d\r\nA\r\n');
    assert.equal(comments.map(({ start, end }) => text.slice(start, end)).join(), "# a,# c");
  });

  it("reads frozen_string_literal only before the first token", () => {
    const frozen = (text: string) => parser.parse(text).frozenStrings;
    assert.ok(frozen("#!/bin/ruby\n\n# Frozen-String-Literal: TRUE\na"));
    assert.ok(frozen("# -*- coding: utf-8; frozen_string_literal: true -*-\na"));
    assert.ok(!frozen("# frozen_string_literal: false\na"));
    assert.ok(!frozen("# not frozen_string_literal: true\na"));
    assert.ok(!frozen("a\n# frozen_string_literal: true\n"));
  });
});
