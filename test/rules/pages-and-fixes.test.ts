// Runs the examples of every rule's page, and the result of every quick fix, in CRuby.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { RULE_NAMES } from "../../server/src/rules/catalog";
import { applyEdits } from "../../server/src/workspace/edits";
import { findingsOf, fixturesIn } from "./harness";
import { rubyWithThreads as ruby } from "./ruby";

const PAGES = join(__dirname, "../../docs/rules");

const WITHOUT_FIX: readonly string[] = ["certain-error", "request-state-leak", "test-state-leak"];

/** These examples run into their fault, and so show a second rule at the line that comes to harm. */
const SEEN_AT_HARM: Partial<Record<string, readonly string[]>> = {
  "bang-returns-nil": ["certain-error"],
  "copy-shares-state": ["shallow-copy-mutation"],
};

const errorOf = async (source: string) => (await ruby.run(source)).error;
const visibleFindings = async (source: string) => (await findingsOf(source)).filter((it) => it.severity !== "hint");

/** Takes the first fix of every finding of one rule. */
async function repaired(source: string, rule: string): Promise<string> {
  const findings = (await visibleFindings(source)).filter((finding) => finding.rule === rule);
  const edits = findings.flatMap(({ fixes, message }) => fixes[0]?.edits ?? assert.fail(`no fix for: ${message}`));
  return applyEdits(source, edits);
}

function example(page: string, heading: string): string {
  const [, code] = new RegExp(`^## ${heading}\\n[^#]*?^\`\`\`ruby\\n(.*?)^\`\`\``, "ms").exec(page) ?? [];
  assert.ok(code, `no Ruby under "${heading}"`);
  return code;
}

describe("rule pages", () => {
  it("are all in the table, in the catalog's order", () => {
    const rows = readFileSync(join(PAGES, "README.md"), "utf8").matchAll(/^\| \[([a-z-]+)\]\(\1\.md\)/gm);
    assert.deepEqual(
      [...rows].map(([, name]) => name),
      RULE_NAMES,
    );
  });

  for (const rule of RULE_NAMES) {
    describe(rule, () => {
      const read = (heading: string) => example(readFileSync(join(PAGES, `${rule}.md`), "utf8"), heading);

      it("reports the faulty example, which fails", async () => {
        const rules = (await visibleFindings(read("Faulty"))).map((it) => it.rule);
        assert.deepEqual(new Set(rules), new Set([rule, ...(SEEN_AT_HARM[rule] ?? [])]));
        assert.match((await errorOf(read("Faulty"))) ?? "no error", /(Runtime|Frozen|Name|NoMethod)Error/);
      });

      it("passes the repaired example, which runs", async () => {
        assert.deepEqual(await visibleFindings(read("Repaired")), []);
        assert.equal(await errorOf(read("Repaired")), null);
      });

      it("repairs the faulty example with each of its fixes", async () => {
        const faulty = read("Faulty");
        const fixes = (await visibleFindings(faulty)).flatMap((finding) => finding.fixes);
        assert.equal(fixes.length === 0, WITHOUT_FIX.includes(rule));
        for (const { edits } of fixes)
          assert.equal(await errorOf(applyEdits(faulty, edits)), null, applyEdits(faulty, edits));
      });
    });
  }
});

describe("quick fixes", () => {
  const fixtures = fixturesIn("rules");

  // A `fixes.rb` checks its own results, and each of its findings has a fix.
  for (const { name, source } of fixtures.filter((it) => it.name.endsWith("fixes.rb"))) {
    it(`make ${name} pass`, async () => {
      assert.notEqual(await errorOf(source), null);
      const rule = dirname(name);
      const text = await repaired(source, rule);
      assert.equal(await errorOf(text), null, text);
      assert.deepEqual(
        (await findingsOf(text)).filter((it) => it.rule === rule),
        [],
      );
    });
  }
});
