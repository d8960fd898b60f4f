// After an edit, only the edited method and what depends on its effects are evaluated again.

import assert from "node:assert/strict";
import { overlap } from "../../server/src/project/subjects";
import { projectOf } from "../project/harness";
import { effectsIn, methodsIn } from "./harness";

const others = Array.from({ length: 500 }, (_, index) => `  def step${index}(list)\n    list.first(${index})\n  end\n`);
const long = (body: string) => `class Long\n  def helper(list)\n    ${body}\n  end\n${others.join("")}end\n`;
const caller = "class Caller < Long\n  def run(list) = helper(list)\nend\n";

describe("the cache of effects", () => {
  async function afterEdit(before: string, after: string) {
    const { project } = await projectOf({ "long.rb": long(before), "caller.rb": caller });
    const all = () => ["/app/long.rb", "/app/caller.rb"].flatMap((path) => methodsIn(project, path));
    all();
    const { effects, neighbours } = effectsIn(project, "/app/caller.rb");
    effects.methods();
    const { evaluations } = effects.cache;
    const touched = project.put(project.read("/app/long.rb", "/app", long(after)));
    const run = all().find(({ method }) => method === "run")!;
    const isOutdated = overlap(neighbours.subjects(), touched);
    return { evaluated: effects.cache.evaluations - evaluations, effect: run.parameters[0].effect, isOutdated };
  }

  it("evaluates one method again where its effects stay the same", async () => {
    assert.deepEqual(await afterEdit("list.pop", "1 + 1\n    list.pop"), {
      evaluated: 1,
      effect: "changes",
      isOutdated: true,
    });
  });

  it("evaluates its caller too where they differ", async () => {
    assert.deepEqual(await afterEdit("list.pop", "list.last"), {
      evaluated: 2,
      effect: "leaves",
      isOutdated: true,
    });
  });

  it("sees a subclass that a new file adds", async () => {
    const { project } = await projectOf({ "long.rb": long("list.last"), "caller.rb": caller });
    const effect = () => methodsIn(project, "/app/caller.rb")[0].parameters[0].effect;
    assert.equal(effect(), "leaves");
    project.put(project.read("/app/sub.rb", "/app", "class Sub < Caller\n  def helper(list) = list.clear\nend\n"));
    assert.equal(effect(), "changes");
    project.remove("/app/sub.rb");
    assert.equal(effect(), "leaves");
  });

  it("gives the same effects whichever method is asked first", async () => {
    const chain = Array.from({ length: 9 }, (_, at) => [
      `c${at}.rb`,
      `module C${at}\n  def self.go(list) = ${at === 8 ? "list.size" : `C${(at + 1) % 9}.go(list)`}\nend\n`,
    ]);
    const asked = async (names: string[]) => {
      const { project } = await projectOf(Object.fromEntries(chain));
      return Object.fromEntries(names.map((name) => [name, methodsIn(project, `/app/${name}`)]));
    };
    const names = chain.map(([name]) => name);
    assert.deepEqual(await asked(names), await asked(names.toReversed()));
  });
});
