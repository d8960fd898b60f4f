import assert from "node:assert/strict";
import type { Diagram, DiagramSlot } from "../../server/src/views/diagram-data";
import { sample } from "./sample";

async function diagramAt(marked: string) {
  const { analysis, cursor } = await sample(marked);
  const diagram = analysis.diagram(cursor < 0 ? { at: "end" } : { at: "offset", offset: cursor });
  assert.ok(diagram);
  return diagram;
}

/** One line a box, with each arrow as the number of its object. */
function outline({ frames, objects }: Diagram) {
  const tagOf = (key: string) => objects.find((object) => object.key === key)?.tag;
  const slot = ({ label, inline, targets }: DiagramSlot) =>
    `${label}=${[inline ?? [], targets.map(({ object, maybe }) => `${maybe ? "?" : "#"}${tagOf(object)}`)].flat().join("|")}`;
  return [
    ...frames.map(({ title, slots }) => `${title}: ${slots.map(slot).join(" ")}`.trim()),
    ...objects.map(({ tag, title, text, slots }) => [`#${tag}`, title, text ?? [], slots.map(slot)].flat().join(" ")),
  ];
}

async function captions(source: string) {
  const { analysis } = await sample(source);
  const count = analysis.diagram({ at: "end" })?.step.count ?? 0;
  return Array.from({ length: count }, (_, index) => analysis.diagram({ at: "step", run: 0, index })?.step.caption);
}

describe("the diagram's data", () => {
  it("labels a slot with its key only where a program could write that", async () => {
    const diagram = await diagramAt(`class Key
  def hash = 1
  def eql?(other) = true
end
h = { "a #1" => 1, 1..2 => 2, Object.new => 3, Key.new => 4 }`);
    const labels = diagram.objects.find(({ title }) => title === "Hash")?.slots.map(({ label }) => label);
    assert.deepEqual(labels, ['"a #1"', "(1..2)", "key 2", "value 2", "key 3", "value 3"]);
  });

  it("draws each result that a method's variable may hold", async () => {
    const diagram = await diagramAt("def pick(a)\n  found = a.find_one || a.build_one\n  ‸found.save\nend");
    assert.match(outline(diagram)[0], /found=\?\d\|\?\d/);
  });

  it("shows the state just after the statement at the cursor", async () => {
    const diagram = await diagramAt('size = 2\ngrid = Array.new(size, [])\n‸grid[0] << "x"\nlater = 1\n');
    assert.deepEqual(outline(diagram), [
      "top level: size=2 grid=#1",
      "#1 Array 0=#2 1=#2",
      "#2 Array 0=#3",
      '#3 String "x"',
    ]);
    assert.deepEqual(
      diagram.objects.map(({ change }) => change),
      [null, "changed", "made"],
    );
  });

  it("gives a row to the collection that a `for` loop walks", async () => {
    const [top] = outline(await diagramAt("for row in [[1]]\n  for n in row.dup\n    ‸p n\n  end\nend"));
    assert.match(top, /^top level: row=#\d n=1 for row walks=#\d for n walks=#\d$/);
  });

  it("tells a lambda's `return` from a proc's", async () => {
    const told = await captions("def a\n  -> { return 1 }.call\n  proc { return 2 }.call\nend\np a");
    assert.deepEqual(told.slice(1, 3), ["The lambda runs.", "`return 1` ends only the lambda."]);
    assert.ok(told.includes("`return` in a block ends the method around it: `a` returns `2`."), told.join("\n"));
  });

  it("shows the statement before on a blank line", async () => {
    assert.equal((await diagramAt("a = []\n‸\nb = a\n")).step.line, 1);
  });

  it("folds a long run, and hangs a default from its own slot", async () => {
    assert.deepEqual(outline(await diagramAt("a = Array.new(1000, [])\nh = Hash.new(a)\n")), [
      "top level: a=#1 h=#3",
      "#1 Array 0…999=#2",
      "#3 Hash default=#1",
      "#2 Array",
    ]);
  });

  it("dashes an arrow that depends on the path", async () => {
    assert.equal(outline(await diagramAt("a = []\nb = gets ? a : nil\n"))[0], "top level: a=#1 b=nil|?1");
  });

  it("lands a parameter's arrow on the caller's object", async () => {
    const diagram = await diagramAt("def f(x)\n  ‸x << 1\nend\na = []\nf(a)\n");
    assert.deepEqual(outline(diagram), ["top level: a=#1", "f: x=#1", "#1 Array 0=1"]);
  });

  it("shows the outside objects of a method that nobody calls", async () => {
    const { objects, step } = await diagramAt("class A\n  def f(x)\n    ‸@x = x\n  end\nend\n");
    assert.equal(step.runName, "f");
    assert.deepEqual(
      objects.map(({ outside, text }) => [outside, text]),
      [
        [true, "the receiver"],
        [true, "from the caller"],
      ],
    );
  });

  it("puts a block's frame in its parent, and marks what it hides", async () => {
    const { frames } = await diagramAt("x = []\n[1].each do |x|\n  ‸y = x\nend\n");
    assert.equal(frames[1].parent, frames[0].key);
    assert.equal(frames[0].slots[0].shadowed, true);
  });

  it("points a closure at the variables that it captured", async () => {
    const lines = outline(await diagramAt("def counter\n  seen = []\n  -> { seen }\nend\nc = counter\n"));
    assert.deepEqual(lines, ["top level: c=#2", "#2 Proc -> { seen } seen=#1", "#1 Array"]);
  });

  it("shows an object for one step after its last reference has gone", async () => {
    const lost = async (source: string) =>
      (await diagramAt(source)).objects.filter(({ change }) => change === "lost").length;
    assert.equal(await lost("a = []\na = nil\n"), 1);
    assert.equal(await lost("a = []\na = nil\nb = 1\n"), 0);
  });

  it("keeps an object's key when code is added above it", async () => {
    const keyOf = async (source: string) => (await diagramAt(source)).frames[0].slots.at(-1)?.targets[0].object;
    assert.equal(await keyOf("x = {}\na = [1]\n"), await keyOf("a = [1]\n"));
  });

  it("has a step and a caption for each call and pass", async () => {
    assert.deepEqual(
      await captions("def f(x)\n  x << 1\nend\na = []\nb = a\n2.times { f(b) }\n").then((all) => all.slice(0, 6)),
      [
        "`a` now refers to ①, a new Array.",
        "`b` now refers to ①, as does `a`.",
        "The block runs.",
        "`f` is called: `x` is ①.",
        "① changed; `x`, the caller's `a` and the caller's `b` see it.",
        "① changed; `a` and `b` see it.",
      ],
    );
  });

  it("steps over a call", async () => {
    const { analysis } = await sample("def f(x)\n  x << 1\nend\na = []\nf(a)\n");
    const next = analysis.diagram({ at: "line", line: 4 })?.step.nextOver ?? -1;
    assert.equal(analysis.diagram({ at: "step", run: 0, index: next })?.step.line, 5);
  });

  it("is absent for a file with no statement", async () => {
    assert.equal((await sample("# nothing\n")).analysis.diagram({ at: "end" }), null);
  });
});
