// Runs every quick fix of every fixture in CRuby. A fix repairs and changes nothing else, or is not offered.

import assert from "node:assert/strict";
import type { Finding, Fix } from "../../server/src/rules/finding";
import { applyEdits } from "../../server/src/workspace/edits";
import { findingsOf, fixturesIn } from "./harness";
import { rubyWithThreads as ruby } from "./ruby";

const TIMEOUT = { timeoutMs: 5000 };

function* fixesOf(findings: readonly Finding[]): Iterable<[Finding, Fix]> {
  const seen = new Set<string>();
  for (const finding of findings) {
    for (const fix of finding.fixes) if (seen.size < seen.add(JSON.stringify(fix.edits)).size) yield [finding, fix];
  }
}

/** A fix moves lines and respells code, so findings are compared by how many each rule has. */
async function assertGone(finding: Finding, before: readonly Finding[], fixed: string): Promise<void> {
  const after = await findingsOf(fixed);
  const count = (all: readonly Finding[], { rule, severity }: Finding): number =>
    all.filter((it) => it.rule === rule && (it.severity === "hint") === (severity === "hint")).length;
  assert.ok(count(after, finding) < count(before, finding), `"${finding.message}" stays in:\n${fixed}`);
  // What follows a line that surely raises is judged only once that line is mended.
  if (finding.severity === "error") return;
  // Only a script's first certain error is told, so a later fault's comes to light. The run shows any that the fix has made.
  const added = after.find(
    (it) => it.severity !== "hint" && it.rule !== "certain-error" && count(after, it) > count(before, it),
  );
  assert.equal(
    added?.message,
    undefined,
    `"${added?.message ?? ""}" takes the place of "${finding.message}" in:\n${fixed}`,
  );
}

describe("every fix", () => {
  for (const { name, source } of ["rules", "cases"].flatMap(fixturesIn)) {
    it(`of ${name} removes its finding, and breaks nothing`, async () => {
      const findings = await findingsOf(source);
      const fixes = [...fixesOf(findings)];
      // A walk that never ends is among the faults.
      const isEndless = findings.some(({ message }) => message.includes("never ends"));
      const before = fixes.length > 0 && !isEndless ? (await ruby.run(source, TIMEOUT)).error : null;
      for (const [finding, { edits }] of fixes) {
        const fixed = applyEdits(source, edits);
        await assertGone(finding, findings, fixed);
        if (isEndless) continue;
        const { error } = await ruby.run(fixed, TIMEOUT);
        if (before === null) assert.equal(error, null, fixed);
        else assert.doesNotMatch(error ?? "", /^SyntaxError|^CRuby was stopped/, fixed);
      }
    });
  }
});

// Each program follows a line `#### OUTCOME: title`, and its last expression is true when it does what its author meant.
describe("programs that tempt a harmful fix", () => {
  for (const { name, source } of fixturesIn("fixes")) {
    for (const [, outcome, title, program = ""] of source.matchAll(/^#### ([a-z ]+): (.*)\n((?:(?!####).*\n)*)/gm)) {
      it(`${name}: ${outcome ?? ""}: ${title ?? ""}`, async () => {
        const findings = await findingsOf(program);
        const fixes = [...fixesOf(findings)];
        const texts = fixes.map(([, { edits }]) => applyEdits(program, edits));
        assert.notDeepEqual(findings, []);
        const isUnasked = fixes.some(([, { certain }]) => certain);
        const actual = fixes.length === 0 ? "left alone" : isUnasked ? "repaired unasked" : "repaired";
        assert.equal(actual, outcome, texts.join("\n"));
        if (fixes.length > 0) assert.notEqual((await ruby.run(program, TIMEOUT)).value, true);
        for (const [index, [finding]] of fixes.entries()) {
          const fixed = texts[index] ?? "";
          const { value, error } = await ruby.run(fixed, TIMEOUT);
          assert.deepEqual({ value, error }, { value: true, error: null }, fixed);
          await assertGone(finding, findings, fixed);
        }
      });
    }
  }
});

describe("a program that asserts its present outcome", () => {
  const fixCount = async (source: string) => (await findingsOf(source)).flatMap(({ fixes }) => fixes).length;
  const aliased = "a = [1]\nb = a\nb << 2\np a, b\n";

  it("gets no fix where its checks pass", async () => {
    assert.equal(await fixCount(`${aliased}raise unless a == [1, 2] && !b.empty?`), 0);
    assert.equal(await fixCount(`${aliased}raise unless a == [1]`), 1);
  });

  it("gets no fix where its checks are made by a helper, or cannot be decided", async () => {
    const helper = "def check(outcome) = (raise unless outcome)\n";
    assert.equal(await fixCount(`${helper}${aliased}check(a == [1, 2])`), 0);
    assert.equal(await fixCount(`${helper}${aliased}check(a == [1])`), 1);
    assert.equal(await fixCount(`${aliased}raise unless render(a) == "1 2"`), 0);
  });

  it("gets no fix in a test", async () => {
    assert.equal(await fixCount(`def test_sharing\n${aliased}assert_equal [1, 2], a\nend`), 0);
    assert.equal(await fixCount(`def sharing\n${aliased}end`), 1);
  });
});

describe("a FrozenError that a test expects", () => {
  const findingsIn = (body: string) =>
    findingsOf(
      `# frozen_string_literal: true\nclass T < Test\n  def test_it\n    text = "a"\n    ${body}\n  end\nend\n`,
    );

  for (const body of [
    'assert_raise_with_message(FrozenError, /frozen/) { text << "b" }',
    'assert_raise_kind_of(RuntimeError) { text << "b" }',
    'expect { text << "b" }.to raise_error(FrozenError)',
    '_ { text << "b" }.must_raise FrozenError',
    '-> { text << "b" }.should raise_error',
    'change = -> { text << "b" }; assert_raises(FrozenError, &change)',
    'suppress(FrozenError) { text << "b" }',
  ]) {
    it(`is no finding in ${body}`, async () => assert.deepEqual(await findingsIn(body), []));
  }

  it("is not fixed unasked in the block of a helper that is out of sight", async () => {
    const [finding] = await findingsIn('capture_outcome { text << "b" }');
    assert.deepEqual(
      finding?.fixes.filter(({ certain }) => certain),
      [],
    );
  });

  it("is still an error in an assertion's argument", async () => {
    assert.equal((await findingsIn('assert_equal "ab", text << "b"'))[0]?.severity, "error");
  });
});
