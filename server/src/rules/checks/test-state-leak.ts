// An example changes an object that outlives it, and nothing puts it back, so other examples pass or fail by their order.

import { isClassName, isCommandName, isNamedLike } from "../../conventions";
import { REMOTE, type ChangeEffect } from "../../effects/data";
import { liesWithin, pathKey, type AccessPath } from "../../effects/paths";
import { runExample, type ExampleRun } from "../../effects/testing/examples";
import { Factories } from "../../effects/testing/factories";
import { nesting, sharedContext, testGroupsIn, type TestCode, type TestGroup } from "../../effects/testing/groups";
import { stopIfAsked } from "../../interpreter/state/interruption";
import { ATTRIBUTE_WRITES } from "../../models/rails/active-record";
import { lastPartOf } from "../../project/names";
import { outlined } from "../../project/outline";
import type { ProjectFile } from "../../project/project";
import { isAmong } from "../../project/uses";
import type { Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import { changeText, effectsOf, quotedPath, relatedAt, stepsOfChange } from "../facts/borrowing";
import { holdsAny } from "../facts/placement";
import type { Related } from "../finding";
import type { Evidence, RuleReport } from "../rule";

interface Example {
  readonly code: TestCode;
  /** From the outermost to its own, each after the shared contexts that it includes. */
  readonly groups: readonly TestGroup[];
  readonly run: ExampleRun;
}

export function* testStateLeaks(evidence: Evidence): Iterable<RuleReport> {
  const examples = examplesOf(evidence);
  const told = new Set<string>();
  for (const example of examples) {
    const { run, code } = example;
    const own = run.changes.map((change) => ({ change, group: null }));
    for (const { change, group } of [...own, ...run.prepared]) {
      const { path, at } = change;
      // Hooks that each set the same object up in their own way are one habit, which is told once.
      const subject = `${group ? "hook" : code.start} ${path.name} ${run.origins.get(path.name)?.start ?? ""}`;
      if (told.has(subject) || !encloses(evidence.interpretation.program, at) || !isLasting(change, example, group))
        continue;
      const others = examples.filter((it) => it !== example && !(group && it.groups.includes(group)));
      const isShared =
        path.root === "group"
          ? others.some((other) => sees(evidence, other, change, example))
          : isProcessState(evidence, change, example);
      if (!isShared) continue;
      told.add(subject);
      yield report(evidence, change, run, group ? "hook" : "example");
    }
  }
}

function examplesOf(evidence: Evidence): Example[] {
  const project = effectsOf(evidence);
  const records = { factories: new Factories(project), writers: ATTRIBUTE_WRITES };
  const contexts = new Map<string, TestGroup[]>();
  const included = (name: string): TestGroup[] => {
    const groups = contexts.get(name) ?? [sharedContext(project, name)?.group ?? []].flat();
    contexts.set(name, groups);
    return groups;
  };
  return testGroupsIn(evidence.interpretation.program).flatMap((group) => {
    const groups = nesting(group).flatMap((it) => [...it.includes.flatMap(included), it]);
    const around = group.examples.length > 0 ? project.ask((all) => all.nameAt(project.own, group.position)) : null;
    const testCase = around !== null && isNamedLike("ofTests", lastPartOf(around)) ? around : null;
    return group.examples.flatMap((code) => {
      stopIfAsked();
      const run = project.evaluating((it) => runExample(code, groups, testCase, it, records));
      return run ? { code, groups, run } : [];
    });
  });
}

/** The other example uses the same object, and does not first set what was changed. */
function sees(evidence: Evidence, { run }: Example, { path, key }: ChangeEffect, changer: Example): boolean {
  if (!run.named.has(path.name) || run.origins.get(path.name) !== changer.run.origins.get(path.name)) return false;
  const overwrites = (it: ChangeEffect): boolean =>
    it.name === "reload"
      ? liesWithin(path, it.path)
      : key !== null && it.key === key && it.kind !== "removes" && pathKey(it.path) === pathKey(path);
  // test-prof can be told to read every record of `let_it_be` again for each example.
  const isRenewed = !path.name.startsWith("@") && effectsOf(evidence).usersOf(".default_modifiers").length > 0;
  return !isRenewed && ![...run.changes, ...run.prepared.map(({ change }) => change)].some(overwrites);
}

/** A constant's object, or one that a class keeps, which the example itself changes and the suite does not reset. */
function isProcessState(evidence: Evidence, change: ChangeEffect, { code, groups }: Example): boolean {
  const { path, via, kind } = change;
  const project = effectsOf(evidence);
  // What the code under test does to its own constants, such as filling a cache, is not the example's doing.
  const inner = via && project.routine(via.callee, Math.max(via.depth, 0))?.effects.changes[via.index];
  const names = [path.name, ...path.steps.slice(0, 1)];
  if ((inner && inner.path.root === path.root) || names.some((it) => isNamedLike("commonState", it))) return false;
  const isValue = path.root === "constant" && !isClassName(path.name);
  const isSetting = path.name === "Rails" && path.steps.some((it) => /^\.config(uration)?$/.test(it));
  // A class's settings are assigned by tests all the time, and reset in ways that we cannot follow.
  const isKeptByClass =
    path.root === "classVariable" ||
    path.root === "classAttribute" ||
    (path.root === "constant" && path.steps[0]?.startsWith("@") === true);
  const isCandidate = isValue
    ? path.name === "ENV" ||
      project.ask((all) => all.kindOf(path.name)) === "constant" ||
      evidence.flows.sourcesOf(path.name).length > 0
    : !via && !isReset(change) && (isSetting || (isKeptByClass && kind !== "setsField"));
  if (!isCandidate) return false;
  const spelled = isValue ? lastPartOf(path.name) : `.${/\w+(?=\W*$)/.exec(holderOf(path))?.[0] ?? ""}`;
  if (project.usersOf(spelled).some((file) => setsUpSuite(file, path.name === "ENV"))) return false;
  const stubs = (it: TestCode): boolean =>
    holdsAny(it.body, (part) => {
      if (part.kind !== "call") return false;
      return isValue ? /^stub_const$|^with_\w*env/.test(part.name) : part.name === "and_return" || part.name === "stub";
    });
  return ![code, ...groups.flatMap(({ beforeEach, cleanUp }) => [...beforeEach, ...cleanUp])].some(stubs);
}

/** The step or the name by which a class's own object is reached. */
function holderOf({ root, name, steps }: AccessPath): string {
  return root === "constant" ? (steps.findLast((it) => !it.startsWith("[")) ?? name) : name;
}

/** Its hooks may reset whatever it names. Nearly every suite reads `ENV` for other reasons. */
function setsUpSuite({ outline: { uses }, text }: ProjectFile, isEnvironment: boolean): boolean {
  const isSetUp =
    (isAmong(uses, ".configure") && isAmong(uses, "RSpec")) || /class (ActiveSupport::)?TestCase\b/.test(text);
  const hasHooks =
    [".before", ".after", ".around", "setup", "teardown"].some((it) => isAmong(uses, it)) ||
    /\bdef (setup|teardown)\b/.test(text);
  return isSetUp && hasHooks && (!isEnvironment || isAmong(uses, ".replace"));
}

/** It brings the object to a known state, whatever came before. */
function isReset({ name }: ChangeEffect): boolean {
  return name === "clear" || name === "replace" || name === "reload";
}

/** `hookOf` is the group whose hook makes the change, if one does. */
function isLasting(change: ChangeEffect, { run, code, groups }: Example, hookOf: TestGroup | null): boolean {
  const { path, doubt, route, isMemo, kind, at, name } = change;
  if (doubt === REMOTE || route.isRenewed || (isMemo && kind === "setsField") || name === "reload") return false;
  if (path.root === "self" || (hookOf && (isReset(change) || change.via))) return false;
  // A method that is called for its result may well note something down in its own object.
  const isCommanded = (): boolean =>
    holdsAny(
      code.body,
      (it) => it.start === at.start && it.end === at.end && (it.kind !== "call" || isCommandName(it.name)),
    );
  if (change.via && kind === "setsField" && !isCommanded()) return false;
  // A hook of an outer group sets the object up for the examples of all the groups inside it.
  const setUp = run.prepared.filter(({ group }) => !hookOf || groups.indexOf(group) < groups.indexOf(hookOf));
  const covers = ({ change: it }: ExampleRun["prepared"][number]): boolean =>
    liesWithin(path, it.path) && (it.key === null || it.key === change.key || path.name !== "ENV");
  if (setUp.some(covers) || run.restored.some((it) => liesWithin(path, it))) return false;
  const undoes = (it: ChangeEffect): boolean =>
    liesWithin(path, it.path) && (isReset(it) ? it.at.start > at.start : change.key !== null && it.key === change.key);
  const isOpposite = (it: ChangeEffect): boolean =>
    liesWithin(path, it.path) &&
    (kind === "removes") !== (it.kind === "removes") &&
    (it.key ?? change.key) === (change.key ?? it.key);
  if (run.changes.some((it) => it !== change && !it.isMemo && it.name !== "reload" && (undoes(it) || isOpposite(it))))
    return false;
  // A change inside `expect { … }.to raise_error` is there to fail.
  return !holdsAny(code.body, (it) => {
    if (it.kind === "begin") return it.ensure !== null;
    const isRaising = (inner: Part): boolean =>
      inner.kind === "call" && /^(assert_raises?|raise_error|must_raise)$/.test(inner.name);
    return it.kind === "call" && encloses(it, at) && holdsAny(it, isRaising);
  });
}

function report(evidence: Evidence, change: ChangeEffect, run: ExampleRun, maker: "example" | "hook"): RuleReport {
  const { path, at } = change;
  const name = `\`${path.name}\``;
  const origin = path.root === "group" ? run.origins.get(path.name) : undefined;
  const isHere = origin !== undefined && encloses(evidence.interpretation.program, origin);
  const lifetime = origin
    ? `${name} is made once for ${isHere ? "the whole group, so its" : "all its users, so"} other examples`
    : `${path.root === "constant" && !isClassName(path.name) ? `${name} is a constant` : "That object lives as long as the process"}, so the tests that run later`;
  const made: Related[] = isHere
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
    message: `This ${maker} ${changeText(change, quotedPath(path))}, and nothing puts it back. ${lifetime} can see the change.`,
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
