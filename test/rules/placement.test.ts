// A node is placed only when it is asked about, and still gets the parent that a walk of the whole tree gives it.

import assert from "node:assert/strict";
import { Sources } from "../../server/src/project/sources";
import { Placement } from "../../server/src/rules/facts/placement";
import { forEachChild, type Part } from "../../server/src/syntax/children";
import { loadParser } from "../../server/src/workspace/load-parser";
import { fixturesIn } from "./harness";

const OUT_OF_PLACE = `
def short(a) = <<~TEXT
  #{a.map { |it| it << <<~INNER }}
    #{a.pop}
  INNER
TEXT
def long(a, b = a.dup, c: [b])
  log(<<~ONE, <<~TWO); super
    #{a << 1}
  ONE
    #{b << 2}
  TWO
  { a:, b: }
end
puts 1
BEGIN { early = [1] }
puts 2
`;

describe("the placement of a node", () => {
  it("does not depend on what was asked before", async () => {
    const parser = await loadParser();
    let asked = 0;
    for (const { name, source } of [{ name: "out of place", source: OUT_OF_PLACE }, ...fixturesIn("language")]) {
      const program = parser.parseAt(source, 100);
      const pending: Part[] = [program.body];
      for (const parent of pending) {
        forEachChild(parent, (child) => {
          pending.push(child);
          asked++;
          const fresh = () => new Placement(new Sources(program));
          assert.ok(fresh().parentOf(child) === parent, `${name}: the ${child.kind} at ${child.start - program.start}`);
          if (child.kind === "block") assert.ok(fresh().blockOf(child.scope) === child, name);
        });
      }
    }
    assert.ok(asked > 5_000, `only ${asked} nodes were asked about`);
  });
});
