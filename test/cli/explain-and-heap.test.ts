import assert from "node:assert/strict";
import { scratchFolder } from "../workspace/scratch-folder";
import { aliascope } from "./command";

const PROGRAM = "a = [1]\nb = a\nb << 2\np a.equal?(b)\n";

describe("aliascope explain", () => {
  const project = scratchFolder({ "a.rb": PROGRAM, "broken.rb": `${PROGRAM}def f(]\n` });

  it("prints each line, with hints beside them", () => {
    const { status, stdout } = aliascope(project, ["explain", "a.rb"]);
    assert.equal(status, 0);
    assert.equal(stdout.trimEnd().split("\n").length, 4);
    assert.match(stdout, /^2 \| b = a +# same object as a$/m);
  });

  it("prints the verdicts as JSON", () => {
    const { version, statements, comparisons, output } = JSON.parse(
      aliascope(project, ["explain", "-", "--format", "json"], PROGRAM).stdout,
    );
    assert.equal(version, 1);
    assert.deepEqual(statements.find(({ line }) => line === 3).same, [["a", "b"]]);
    assert.deepEqual(comparisons, [{ line: 4, column: 3, verdict: "same" }]);
    assert.deepEqual(output, { text: "true\n", complete: true });
  });

  it("explains what it can of broken code, and fails", () => {
    const { status, stdout, stderr } = aliascope(project, ["explain", "broken.rb"]);
    assert.equal(status, 2);
    assert.match(stdout, /^1 \| a = \[1\]/);
    assert.match(stderr, /^aliascope: broken\.rb:5:/);
  });
});

describe("aliascope heap", () => {
  const project = scratchFolder({ "a.rb": PROGRAM });
  const heap = (...args: string[]) => aliascope(project, ["heap", "a.rb", ...args]).stdout;

  it("shows the state just after a line", () => {
    const elementsAfter = (line: string) => {
      const { version, objects } = JSON.parse(heap("--line", line, "--format", "json"));
      assert.equal(version, 1);
      return objects.find(({ shape }) => shape === "array").slots.map(({ inline }) => inline);
    };
    assert.deepEqual(elementsAfter("2"), ["1"]);
    assert.deepEqual(elementsAfter("3"), ["1", "2"]);
  });

  it("draws only what shares with the name in focus", () => {
    const focusing = (...args: string[]) => aliascope(project, ["heap", "-", "--focus", ...args], `${PROGRAM}c = {}\n`);
    assert.deepEqual(
      JSON.parse(focusing("c", "--format", "json").stdout).objects.map(({ shape }) => shape),
      ["hash"],
    );
    assert.match(focusing("b", "--format", "dot", "--no-caption").stdout, /^(?![^]*Hash)[^]*Array/);
    const { status, stderr } = focusing("d");
    assert.deepEqual([status, stderr.includes("a, b, c")], [2, true]);
  });

  it("draws SVG unless asked for Mermaid or DOT", () => {
    assert.match(heap(), /<svg[^]*Array[^]*<\/svg>\n$/);
    assert.match(heap("--format", "mermaid"), /flowchart[^]*Array/);
    assert.match(heap("--format", "dot"), /digraph[^]*Array/);
  });
});
