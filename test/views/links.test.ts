// A link to the diagram opens at the harm, with the objects that the finding or the hover is about.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/project";
import { RULE_NAMES } from "../../server/src/rules/catalog";
import type { Diagram } from "../../server/src/views/diagram-data";
import { NO_FILTER, select } from "../../webview/src/selection";
import { sample } from "./sample";

async function linked(source: string, rule: string) {
  const { analysis } = await sample(source);
  const finding = analysis.findings().find((it) => it.rule === rule) ?? assert.fail(`no ${rule}`);
  const link = analysis.momentOf({ rule, offset: finding.span.start }) ?? assert.fail("no link");
  const diagram = analysis.diagram(link.request) ?? assert.fail("no diagram");
  const shown = select(diagram, {
    ...NO_FILTER,
    focus: link.objects.length > 0 ? { on: "objects", keys: link.objects } : null,
  });
  return { analysis, finding, link, diagram, shown };
}

const namesIn = ({ frames, objects }: Pick<Diagram, "frames" | "objects">) =>
  [...frames, ...objects].flatMap(({ slots }) => slots.map(({ label }) => label));

describe("the link of a finding", () => {
  for (const rule of RULE_NAMES) {
    it(`shows what the message names, on the page of ${rule}`, async () => {
      const page = readFileSync(join(ROOT, "docs/rules", `${rule}.md`), "utf8");
      const [, source] = /^## Faulty\n[^#]*?^```ruby\n(.*?)^```/ms.exec(page) ?? assert.fail("no example");
      const { analysis, finding, link, diagram, shown } = await linked(source, rule);
      const { step } = diagram;
      const isAtFinding = step.span.start <= finding.span.start && finding.span.start < step.span.end;
      assert.ok(
        isAtFinding || step.raises,
        `line ${step.line} is not that of the finding, ${analysis.lines.lineOf(finding.span.start)}`,
      );
      assert.deepEqual(shown.focused, link.objects);
      const roots = [...finding.message.matchAll(/`([@$]*\w+)[^`]*`/g)].map(([, root]) => root);
      const hidden = roots.filter((root) => namesIn(diagram).includes(root) && !namesIn(shown).includes(root));
      assert.deepEqual(hidden, [], finding.message);
    });
  }

  it("opens at the error, with the frozen object", async () => {
    const { diagram, shown } = await linked(
      "def add(list)\n  list << 1\nend\nadd([])\nNAMES = [].freeze\nadd(NAMES)\n",
      "frozen-mutation",
    );
    assert.equal(diagram.step.caption, "`list << 1` raises a FrozenError.");
    assert.deepEqual(
      shown.objects.map(({ frozen }) => frozen),
      [true],
    );
  });

  it("keeps the caller's array in view beside a lost assignment", async () => {
    const { shown } = await linked(
      "def add(list)\n  list += [1]\n  nil\nend\nnumbers = []\nadd(numbers)\np numbers\n",
      "lost-assignment",
    );
    assert.deepEqual(
      shown.frames.map(({ slots }) => slots.map(({ label }) => label)),
      [["numbers"], ["list"]],
    );
  });

  it("opens the call that changes the argument, not a later one that does not", async () => {
    const source =
      "def total(prices)\n  prices.compact!\n  prices.sum\nend\nsome = [1, nil]\nputs total(some)\nputs some.size\nputs total([2])\n";
    const { shown } = await linked(source, "argument-mutation");
    assert.ok(namesIn(shown).includes("some") && shown.objects.some(({ change }) => change === "changed"));
  });
});

describe("the link of a hover", () => {
  async function opened(marked: string) {
    const { analysis, cursor } = await sample(marked);
    const { moment, objects } = analysis.hover(cursor) ?? assert.fail("no hover");
    const diagram = analysis.diagram(moment ?? assert.fail("no link")) ?? assert.fail("no diagram");
    assert.ok(objects.length > 0 && objects.every((key) => diagram.objects.some((it) => it.key === key)));
    return diagram.step.moment;
  }

  it("opens at a condition, not after its `end`", async () => {
    assert.equal(await opened("a = []\nif ‸a.empty?\n  a = nil\nend\n"), "After the test on line 2");
  });

  it("opens before a line that takes the object away", async () => {
    assert.equal(await opened("a = [1]\na = ‸a.size\n"), "After line 1");
  });

  it("opens after a call on the same line, and at the first pass of a longer block", async () => {
    assert.equal(await opened("def f(x) = x\na = []\nb = f(‸a)\n"), "After line 3");
    assert.equal(await opened("a = [1]\n‸a.each do |x|\n  p x\nend\n"), "Entering line 2");
  });
});
