// An answer that changes with the index must be known to be out of date: the editor and the cache redo nothing else.

import assert from "node:assert/strict";
import { overlap, touchedBy } from "../../server/src/project/project";
import { routineSubject } from "../../server/src/project/subjects";
import { filesOf, projectCases } from "./cases";
import { projectOf } from "./harness";

/** `STRIDE=1` tries every project. */
const STRIDE = Number(process.env.STRIDE ?? 6);

describe("the subjects of an analysis", () => {
  it("are touched whenever removing or adding a file changes its findings", async () => {
    let changed = 0;
    for (const fixture of projectCases("bug").filter((_, index) => index % STRIDE === 0)) {
      const files = filesOf(fixture, true);
      const { project, checkOf } = await projectOf(files);
      const checked = (name: string) => {
        const check = checkOf(name);
        return { findings: JSON.stringify(check.findings()), subjects: check.subjects() };
      };
      const whole = new Map(Object.keys(files).map((name) => [name, checked(name)]));
      for (const [gone, text] of Object.entries(files)) {
        const touched = project.remove(`/app/${gone}`);
        for (const [name, before] of whole) {
          const after = name === gone ? before : checked(name);
          if (after.findings === before.findings) continue;
          changed++;
          const isKnown = overlap(before.subjects, touched) && overlap(after.subjects, touched);
          assert.ok(isKnown, `${fixture.name}: ${name} depends on ${gone}`);
        }
        project.put(project.read(`/app/${gone}`, "/app", text));
      }
    }
    assert.ok(changed > 20, `only ${changed} answers changed`);
  });

  it("leave out the namespace and the other methods of a file in which one method is added", async () => {
    const { project } = await projectOf({});
    const cart = (more: string) =>
      project.read("/app/cart.rb", "/app", `module Shop\n  class Cart\n${more}    def size = 1\n  end\nend\n`);
    const [before, after] = [cart(""), cart("    def clear; end\n")];
    const touched = touchedBy(before, after);
    const routines = [before, after].flatMap(({ outline }) => outline.versions.map(routineSubject));
    assert.deepEqual(touched.filter((it) => !routines.includes(it)).toSorted(), ["/app/cart.rb", "Cart", "def clear"]);
    // The top level and the two bodies, before and after, and the new method.
    assert.equal(routines.filter((it) => touched.includes(it)).length, 7);
    assert.ok(!touched.includes(routines.at(-1)!));
  });
});
