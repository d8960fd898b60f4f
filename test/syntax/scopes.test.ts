import assert from "node:assert/strict";
import type { RubyParser } from "../../server/src/syntax/parser";
import type { Local, Scope } from "../../server/src/syntax/tree";
import { loadParser } from "../../server/src/workspace/load-parser";
import { descendantsOf } from "./walk";

describe("syntax: scopes", () => {
  let parser: RubyParser;
  before(async () => {
    parser = await loadParser();
  });

  /** From the outside in, the program's first. */
  function scopesOf(text: string): Scope[] {
    const program = parser.parse(text);
    assert.deepEqual(program.errors, []);
    return [program.scope, ...descendantsOf(program.body).flatMap((node) => ("scope" in node ? [node.scope] : []))];
  }
  const localsOf = (text: string) => scopesOf(text).flatMap((scope) => scope.locals);
  const names = (locals: readonly Local[]) => locals.map((local) => local.name).join(" ");
  const flags = (text: string, flag: keyof Scope) =>
    scopesOf(text)
      .map((scope) => (scope[flag] ? "y" : "n"))
      .join("");

  it("captures through every block between the use and the owner", () => {
    const scopes = scopesOf("a = b = c = 1; f { d = a; g { b += d; d = 2 } }; h { |c| c }");
    assert.deepEqual(
      scopes.map((scope) => `${names(scope.captures)}/${names(scope.assignsCaptures)}`),
      ["/", "a b/b", "b d/b d", "/"],
    );
  });

  for (const write of ["a, = x", "for a in x do end", "begin; rescue => a; end", "x in {a:}", "/(?<a>.)/ =~ x"]) {
    it(`counts \`${write}\` as assigning a capture`, () => {
      assert.equal(names(scopesOf(`a = 1; f { ${write} }`)[1]?.assignsCaptures ?? []), "a");
    });
  }

  it("has a bare super read the method's parameters, even hidden ones", () => {
    const [, method, block] = scopesOf("def f(a, *, k: 1) = g { |a| super }");
    assert.deepEqual(block?.captures, method?.locals);
    assert.equal(block?.locals[0]?.reads.length, 0);
  });

  it("carries the use of self and of the block out of blocks only", () => {
    for (const use of ["self", "@a", "@a = 1", "super", "g", "{ g: }", "`ls`"]) {
      assert.equal(flags(`def f; -> { -> { ${use} } }; -> { 1.g } end`, "usesSelf"), "nyyyn", use);
    }
    assert.equal(flags("def f; -> { yield }; -> { g } end; def h = super()", "usesBlock"), "nyyny");
    assert.equal(flags("def f; -> { a, @b = 1 }; -> { @c } end; def g = @d ||= 1", "assignsFields"), "nyyny");
  });

  it("lists reads and writes in the order of the text", () => {
    const [local] = localsOf("a = 1; a += 1; f(<<A, a)\n#{a}\nA\n");
    assert.equal(local?.writes.map((span) => span.start).join(), "0,7");
    assert.equal(local?.reads.map((span) => span.start).join(), "7,22,27");
  });

  const REPEATED: [string, string][] = [
    ["a = 1; while (b = x) do c = 1 end; d = 1", "b c"],
    ["a = 1 until x", "a"],
    ["for a in (b = x) do c = 1 end", "a c"],
    ["a = 1; while x do f { a = b = 2 } end", "a"],
    ["a = 1; begin; b = 1; f { c = 1 }; rescue => e; retry; ensure; d = 1; end", "b e"],
    ["begin; a = 1; rescue; begin; b = 1; rescue; retry; end; end", "b"],
    ["(a = 1) rescue retry", "a"],
    ["f { a = 1; redo }; g { b = 1; while x do redo end }", "a"],
  ];
  for (const [text, repeated] of REPEATED) {
    it(`knows which writes repeat in \`${text}\``, () => {
      assert.equal(names(localsOf(text).filter((local) => local.writtenInLoop)), repeated);
    });
  }

  it("knows which writes come before a modifier's condition", () => {
    const locals = localsOf("a = 1 if (b = x); c, d = x unless y; if x then e = 1 end; f = 1 while x");
    assert.equal(names(locals.filter((local) => local.writtenUnderModifier)), "a c d");
  });

  it("gives roles, positions and what is hidden", () => {
    const locals = localsOf("a = b = 1; f { |a, c; b| d = 1 }; def g(a) end");
    assert.equal(
      locals.map((local) => `${local.name}${String(local.index)} ${local.role}${local.shadows ? "!" : ""}`).join(),
      "a0 variable,b1 variable,a0 parameter!,c1 parameter,b2 blockLocal!,d3 variable,a0 parameter",
    );
    assert.equal(localsOf("->(a; b) { }")[1]?.role, "blockLocal");
  });

  it("means the first of two parameters called _", () => {
    assert.equal(
      localsOf("f { |_, _| _ }")
        .map((local) => local.reads.length)
        .join(),
      "1,0",
    );
  });

  it("gives each block its own `it`", () => {
    assert.deepEqual(
      scopesOf("f { it; g { it } }").map((scope) => `${names(scope.locals)}/${names(scope.captures)}`),
      ["/", "it/", "it/"],
    );
  });
});
