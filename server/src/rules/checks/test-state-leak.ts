// An example changes an object that outlives it, and nothing puts it back, so other examples pass or fail by their order.

import { isClassName, isCommandName, isNamedLike } from "../../conventions";
import { REMOTE, type ChangeEffect } from "../../effects/data";
import { liesWithin } from "../../effects/paths";
import { runExample, type ExampleRun } from "../../effects/testing/examples";
import { factoryConstants, type FactoryConstants } from "../../effects/testing/factories";
import { nesting, testGroupsIn, type TestCode } from "../../effects/testing/groups";
import { stopIfAsked } from "../../interpreter/state/interruption";
import { lastPartOf } from "../../project/names";
import { outlined } from "../../project/outline";
import { usedNames } from "../../project/uses";
import { encloses } from "../../syntax/spans";
import { changeText, effectsOf, quotedPath, relatedAt, stepsOfChange } from "../facts/borrowing";
import { holdsAny } from "../facts/placement";
import type { Related } from "../finding";
import type { Evidence, RuleReport } from "../rule";

export function* testStateLeaks(evidence: Evidence): Iterable<RuleReport> {
  const project = effectsOf(evidence);
  let factories: FactoryConstants | undefined;
  const runs = testGroupsIn(evidence.interpretation.program).flatMap((group) =>
    group.examples.flatMap((example) => {
      stopIfAsked();
      const run = project.evaluating((it) =>
        runExample(example, group, it, () => (factories ??= factoryConstants(project))),
      );
      return run ? { example, group, run } : [];
    }),
  );
  for (const { example, group, run } of runs) {
    const hooks = nesting(group).flatMap((it) => it.beforeEach);
    const isSeenByOthers = (name: string): boolean =>
      runs.some(
        (other) =>
          other.run !== run && other.run.named.has(name) && other.run.origins.get(name) === run.origins.get(name),
      );
    const change = run.changes.find((it) => {
      const isShared =
        it.path.root === "group" ? isSeenByOthers(it.path.name) : isConstantsObject(evidence, it, [example, ...hooks]);
      return isShared && isLasting(it, run, example);
    });
    if (change) yield report(evidence, change, run);
  }
}

function isConstantsObject(evidence: Evidence, { path, via }: ChangeEffect, code: readonly TestCode[]): boolean {
  // What the code under test does to its own constants, such as filling a cache, is not the example's doing.
  const inner = via && effectsOf(evidence).routine(via.callee, Math.max(via.depth, 0))?.effects.changes[via.index];
  if (path.root !== "constant" || inner?.path.root === "constant" || isNamedLike("commonState", path.name))
    return false;
  // An object that is named like a class holds settings, and a suite's own hooks may reset any constant that they name.
  const configures = new Set(effectsOf(evidence).usersOf(".configure"));
  const isReset = effectsOf(evidence)
    .usersOf(lastPartOf(path.name))
    .some((file) => configures.has(file) && usedNames(file.outline.uses).includes("RSpec"));
  if (isClassName(path.name) || isReset) return false;
  const isStubbed = code.some(({ body }) => holdsAny(body, (it) => it.kind === "call" && it.name === "stub_const"));
  return !isStubbed && effectsOf(evidence).ask((all) => all.kindOf(path.name)) === "constant";
}

function isLasting(change: ChangeEffect, run: ExampleRun, example: TestCode): boolean {
  const { path, doubt, route, isMemo, kind, at } = change;
  // A method that is called for its result may well note something down in its own object.
  const isCommanded = holdsAny(
    example.body,
    (it) => it.start === at.start && it.end === at.end && (it.kind !== "call" || isCommandName(it.name)),
  );
  if (change.via && kind === "setsField" && !isCommanded) return false;
  if (doubt === REMOTE || route.isRenewed || (isMemo && kind === "setsField")) return false;
  const undone = run.changes.filter((it) => it !== change && it.kind !== kind && liesWithin(path, it.path));
  const isEnsured = holdsAny(example.body, (it) => it.kind === "begin" && it.ensure !== null);
  // A change inside `expect { … }.to raise_error` is there to fail.
  const isExpectedToRaise = holdsAny(
    example.body,
    (it) =>
      it.kind === "call" &&
      encloses(it, at) &&
      holdsAny(it, (inner) => inner.kind === "call" && /^(assert_raises?|raise_error|must_raise)$/.test(inner.name)),
  );
  const isPutBack =
    undone.some((it) => (kind === "removes") !== (it.kind === "removes")) ||
    run.restored.some((it) => liesWithin(path, it));
  return !isPutBack && !isEnsured && !isExpectedToRaise;
}

function report(evidence: Evidence, change: ChangeEffect, run: ExampleRun): RuleReport {
  const { path, at } = change;
  const name = `\`${path.name}\``;
  const origin = run.origins.get(path.name);
  const [shared, others] = origin
    ? ["is made once for the whole group", "its other examples"]
    : ["is a constant", "the tests that run later"];
  const made: Related[] = origin
    ? [{ span: origin, message: `${name} is made here, once` }]
    : definitionOf(evidence, path.name);
  const callee = change.via && effectsOf(evidence).routine(change.via.callee, Math.max(change.via.depth, 0));
  const inner = change.via && callee?.effects.changes[change.via.index];
  const inside =
    callee && inner
      ? [
          relatedAt(evidence, callee, inner.at, inner.via ? "Handed on here" : "The change is made here"),
          ...stepsOfChange(evidence, { routine: callee, change: inner }),
        ]
      : [];
  return {
    severity: "warning",
    span: at,
    message: `This example ${changeText(change, quotedPath(path))}, and nothing puts it back. ${name} ${shared}, so ${others} can see the change.`,
    related: [...made, ...inside],
    fixes: [],
  };
}

function definitionOf(evidence: Evidence, constant: string): Related[] {
  const project = effectsOf(evidence);
  return project
    .ask((all) => all.declarationsOf(constant))
    .slice(0, 1)
    .flatMap(([{ path }, position]) => {
      const program = project.programAt(path);
      const node = program && outlined(program).nodes[position];
      return node ? { ...project.placeIn(path, node), message: `\`${constant}\` is defined here` } : [];
    });
}
