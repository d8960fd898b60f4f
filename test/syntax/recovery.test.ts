import assert from "node:assert/strict";
import type { RubyParser } from "../../server/src/syntax/parser";
import type { Program } from "../../server/src/syntax/tree";
import { loadParser } from "../../server/src/workspace/load-parser";
import { print } from "./print";

const HALF_TYPED = [
  "x = [1,",
  "x = { a: 1,",
  "f(x",
  "x.",
  "x =",
  "x <<",
  'x = "abc',
  'x = "#{a',
  "x = /a",
  'x = <<~"',
  "x = <<~TEXT",
  "if x\n      y = 1",
  "if x ==\n    else\n    end",
  "case x\n    when",
  "while x",
  "x.each do |y|",
  "x.each { |y|\n      y",
  "x.each { |",
  "]",
  "end",
];

function methodsOf(program: Program): string {
  return program.definitions
    .map(({ name, scope }) => `${scope.parent?.kind ?? ""} ${name}${scope.broken ? " broken" : ""}`)
    .join(", ");
}

describe("syntax: recovery while typing", () => {
  let parser: RubyParser;
  before(async () => {
    parser = await loadParser();
  });

  const around = (middle: string) =>
    `class A\n  def first\n    [1]\n  end\n\n${middle}\n\n  def last\n    a = "/"\n    a<<b\n  end\nend\n`;

  for (const typed of HALF_TYPED) {
    it(`confines ${JSON.stringify(typed)} to its method`, () => {
      for (const lineBreak of ["\n", "\r\n"]) {
        const program = parser.parse(
          around(`  def typing\n    z = 1\n    ${typed}\n  end`).replaceAll("\n", lineBreak),
        );
        assert.equal(methodsOf(program), "class first, class typing broken, class last");
        assert.match(print(program.definitions[1]?.body), /^\{\(assign z 1\)/);
        assert.equal(print(program.definitions[2]?.body), '{(assign a (string ["/"])); a.<<(.b)}');
        assert.ok(!program.scope.broken && !program.definitions[0]?.scope.parent?.broken);
      }
    });
  }

  for (const typed of ["def typing", "def typing\n    1", "def typing(a,\n  end", "private def typing(a)\n    a"]) {
    it(`keeps later methods out of ${JSON.stringify(typed)}`, () => {
      assert.equal(methodsOf(parser.parse(around(`  ${typed}`))), "class first, class typing broken, class last");
    });
  }

  it("keeps the methods of a class that lacks its end", () => {
    const program = parser.parse("class A\n  def a\n    1\n  end\n");
    assert.equal(methodsOf(program), "class a");
    assert.ok(program.definitions[0]?.scope.parent?.broken);
  });

  it("follows a module whose body is not indented", () => {
    const program = parser.parse("module M\nclass A\n  def a\n    f(\n  end\nprivate\n  def b; end\nend\nend\n");
    assert.equal(methodsOf(program), "class a broken, class b");
    assert.equal(program.body.statements.length, 1);
  });

  it("keeps the other statements of a script", () => {
    const program = parser.parse("a = 1\nb = a +* ]\nc = a\n");
    assert.equal(print(program.body), "{(assign a 1); (opaque [] broken); (assign c a)}");
    assert.deepEqual(program.errors, [{ start: 6, end: 16 }]);
    assert.ok(program.scope.broken);
  });

  it("takes no repair from a call that the grammar pieced together across methods", () => {
    const later = "  def b\n    x = y.map do |z|\n      z\n    end\n    [\n      x\n    ].inject(:|)\n  end\n";
    const program = parser.parse(
      `class A\n  def a\n    if c\n      @t[n\n    else\n      d\n    end\n  end\n\n${later}end\n`,
    );
    assert.equal(methodsOf(program), "class a broken, class b");
  });

  it("takes the value of an unfinished statement for unknown", () => {
    const program = parser.parse("a = [1\nb = 2\n");
    assert.match(print(program.body), /^\{\(assign a \(opaque \[\(array .* broken\)\); \(assign b 2\)\}$/);
    assert.deepEqual(program.guesses, [{ start: 0, end: 6 }]);
  });

  it("repairs one method while another is broken", () => {
    const program = parser.parse("def a(x)\n  x /2\nend\n\ndef b\n  f(\nend\n\ndef c = puts 1\n");
    assert.equal(methodsOf(program), "program a, program b broken, program c");
  });

  it("leaves a merged line that is valid Ruby", () => {
    const program = parser.parse("b =\nc = 1\n");
    assert.equal(print(program.body), "{(assign b (assign c 1))}");
    assert.deepEqual(program.errors, []);
  });

  it("breaks the method around a broken block", () => {
    assert.equal(methodsOf(parser.parse("def a\n  f do\n    1 +\n  end\nend\n")), "program a broken");
  });
});
