// What is assumed of unseen code is not assumed of the project's own. In each of these projects `breaker.rb` overturns
// the answer to the one `equal?` of `asked.rb`, and CRuby shows that it does.

import assert from "node:assert/strict";
import { overlap } from "../../server/src/project/project";
import { fixturesIn } from "../rules/harness";
import { CRuby } from "../truth/cruby";
import { filesIn, projectOf } from "./harness";

const PRINTED = { same: "true", different: "false" } as Record<string, string | undefined>;

/** The files as one program, in the order in which they run. */
function joined(files: Record<string, string>): string {
  const loaded = new Set<string>();
  const load = (name: string): string =>
    loaded.has(name) || !loaded.add(name)
      ? ""
      : files[name].replace(/^require_relative "(.+)"$/gm, (_, feature: string) => load(`${feature}.rb`));
  return ["def require_relative(_) = nil", ...Object.keys(files).map(load)].join("\n");
}

async function askedIn(files: Record<string, string>) {
  const { project, analysisOf } = await projectOf(files);
  const analysis = analysisOf("asked.rb");
  const verdicts = analysis.explain().comparisons.map(({ verdict }) => verdict);
  assert.deepEqual(analysis.problems(), []);
  assert.equal(verdicts.length, 1);
  return { project, analysis, claim: PRINTED[verdicts[0]] };
}

describe("code of the project that breaks an assumption", () => {
  const ruby = new CRuby();
  for (const { name, source } of fixturesIn("../project/in-sight")) {
    it(name, async () => {
      const files = filesIn(source);
      const { output, error } = await ruby.run(joined(files));
      assert.equal(error, null);
      const answers = output.trim().split("\n");

      const { "breaker.rb": breaker, ...others } = files;
      const before = await askedIn(others);
      assert.ok(before.claim && answers.some((answer) => answer !== before.claim), "it overturns nothing");
      const touched = before.project.put(before.project.read("/app/breaker.rb", "/app", breaker));
      assert.ok(overlap(before.analysis.subjects(), touched), "the old answer is not outdated");

      const { claim } = await askedIn(files);
      assert.ok(!claim || answers.every((answer) => answer === claim), `Ruby prints ${answers.join(", ")}`);
    });
  }
});

describe("a subclass or host in the same file", () => {
  for (const { name, source } of fixturesIn("../project/in-sight")) {
    if (!/^(subclass|heir|grandchild|anonymous|extend|singleton|host|impure|rebinding|block)-?/.test(name)) continue;
    it(name, async () => {
      const files = filesIn(source);
      const { claim } = await askedIn({ "asked.rb": files["asked.rb"] + files["breaker.rb"] });
      assert.equal(claim, undefined);
    });
  }
});
