import assert from "node:assert/strict";
import { plain, sample } from "./sample";

const FILLER = Array.from(
  { length: 400 },
  (_, index) => `  def filler${index}(a)\n    a.fetch(${index}).to_s\n  end\n`,
).join("");

/** A class long enough that a view evaluates only the methods that it needs. */
const long = (method: string) => `class Long
  def initialize
    @items = []
  end
${FILLER}${method}
${FILLER}  def fill(extra)
    @items << extra
    show(extra)
    both(extra, extra)
  end

  def both(one, other) = one
end
`;

describe("views of a long file", () => {
  it("know what other methods put in an instance variable, and where they change it", async () => {
    const { analysis, cursor } = await sample(long("  def show(x)\n    list = @‸items\n  end"));
    const hover = analysis.hover(cursor);
    assert.match(plain(hover?.headline ?? []), /Array ., made on line 3/);
    assert.match(hover?.details.map(plain).join() ?? "", /Changed on line \d+ by @items << extra/);
  });

  it("name a parameter's callers", async () => {
    const { analysis, cursor } = await sample(long("  def show(‸x)\n    x\n  end"));
    assert.match(analysis.hover(cursor)?.details.map(plain).join() ?? "", /From extra on line/);
  });

  it("give an object the same key in the hover, the diagram and its steps", async () => {
    const { analysis, cursor } = await sample(long("  def show(x)\n    list = @‸items\n    copy = list.dup\n  end"));
    const diagram = analysis.diagram({ at: "offset", offset: cursor });
    const key = analysis.hover(cursor)?.objects[0];
    assert.ok(diagram && diagram.objects.some((object) => object.key === key && object.title === "Array"));
    const next = analysis.diagram({ at: "step", run: diagram.step.run, index: diagram.step.index + 1 });
    assert.equal(next?.step.line, diagram.step.line + 1);
  });

  it("give the hints of a range as the whole file does", async () => {
    const { analysis, cursor } = await sample(
      long("  def show(x)‸\n    list = @items\n    list << 1\n    pad(x)\n    p list, @items\n  end") +
        "class Long\n  def pad(text) = text.concat(' ')\nend\n",
    );
    const hints = analysis.hints({ start: cursor - 500, end: cursor + 500 });
    assert.deepEqual(
      hints.map(({ label }) => label),
      ["changes x", "same object as @items", "also changes @items", "may change x"],
    );
    assert.deepEqual(hints, analysis.hints().slice(0, 4));
  });

  it("hint at a call of a method beyond the range, and not inside that method", async () => {
    const { analysis, cursor } = await sample(
      long("  def show(x)‸\n    link(x, x)\n  end") +
        "class Long\n  def link(a, b)\n    a << 1\n    a.equal?(b)\n  end\nend\n",
    );
    const labels = analysis.hints({ start: cursor, end: cursor + 20 }).map(({ label }) => label);
    assert.deepEqual(labels, ["changes x", "may change x"]);
  });

  it("claim nothing in a method that was seen from only one of its callers", async () => {
    const { analysis, cursor } = await sample(long("  def show(x)\n    both(‸x, x)\n  end"));
    const lines = analysis
      .highlights(cursor)
      ?.same.map(({ start }) => analysis.lines.textOf(analysis.lines.lineOf(start)));
    assert.ok(lines?.length === 3 && !lines.some((line) => line.includes("def both")), String(lines));
  });
});
