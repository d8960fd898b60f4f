// What came with one request or job is stored where it outlives that, so the next one, perhaps another user's, reads it.

import { isNamedLike, wordsOf } from "../../conventions";
import { REMOTE, SURE, type ChangeEffect, type Inputs } from "../../effects/data";
import { extended, isNamedKey, isProcessWide, pathKey, type AccessPath } from "../../effects/paths";
import type { AnalysedRoutine } from "../../effects/project-effects";
import { lastPartOf } from "../../project/names";
import { withoutSplat, type Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Node, Span } from "../../syntax/tree";
import {
  effectsOf,
  isCommandRoutine,
  nameOf,
  nodeAt,
  quotedPath,
  quotedRoutine,
  stepsOfChange,
} from "../facts/borrowing";
import { callAt, holdsAny, namesVariable, placementOf } from "../facts/placement";
import { isOnRails } from "../facts/rails/project-marks";
import {
  conditionsOf,
  inputAt,
  isAmbientData,
  isCallbackBlock,
  isMiddleware,
  isRequestInput,
  partsBehind,
  unitOf,
  type WorkUnit,
} from "../facts/rails/request-data";
import { contextOf } from "../facts/value-context";
import type { Evidence, RuleReport } from "../rule";
import { leaksThroughCalls, NEXT_READER } from "./request-state-calls";

/** Something is put into an object or a variable, or taken out of it. */
interface Storing {
  readonly place: AccessPath;
  readonly at: Span;
  readonly inputs: Inputs;
  readonly keyInputs: Inputs;
  readonly isMemo: boolean;
  readonly isSure: boolean;
  readonly change: ChangeEffect | null;
}

type Verdict = Pick<RuleReport, "severity" | "message">;

export function* requestStateLeaks(evidence: Evidence): Iterable<RuleReport> {
  const project = effectsOf(evidence);
  // The block of a `before_action` is evaluated with its class's body.
  const hasBlocks = evidence.interpretation.program.calls.some(isCallbackBlock) && isOnRails(evidence);
  for (const routine of hasBlocks ? project.routines() : project.methods()) {
    const told = new Set<string>();
    for (const storing of storingsOf(routine)) {
      const { place, at, change } = storing;
      const node = !told.has(pathKey(place)) && isLongLived(evidence, routine, place) ? nodeAt(routine, at) : null;
      const found =
        node && (leak(evidence, routine, storing, node) ?? firstCallerWins(evidence, routine, storing, node));
      if (!found || isPutBack(routine, storing) || (change?.via && isCalleesAffair(evidence, routine, change)))
        continue;
      told.add(pathKey(place));
      yield { ...found, span: node, related: change ? stepsOfChange(evidence, { routine, change }) : [], fixes: [] };
    }
  }
  yield* leaksThroughCalls(evidence);
}

/** A method that more files than these call is part of the application's plumbing. */
const MOST_CALLING_FILES = 10;

/**
 * One fault is not told at every call that leads to it: not where a callee has the finding itself, nor where it only
 * keeps a record of its calls, as a test's patch or a method that the whole application uses may.
 */
function isCalleesAffair(evidence: Evidence, routine: AnalysedRoutine, change: ChangeEffect): boolean {
  const project = effectsOf(evidence);
  const steps = project.stepsTo(routine, change).slice(1);
  return steps.some(({ routine: callee, at }) => {
    const inner = callee.effects.changes.find((it) => it.at === at);
    const file = project.ask((all) => all.fileAt(callee.id.path));
    const folders = file?.path.slice(file.root.length).split("/").slice(0, -1) ?? [];
    if (file !== project.own && folders.some((it) => isNamedLike("ofTests", it))) return true;
    if (
      change.kind === "adds" &&
      project.usersOf(`.${nameOf(callee)}`).length > MOST_CALLING_FILES &&
      change.doubt !== SURE
    )
      return true;
    return unitOf(evidence, callee) !== null && !!inner?.inputs.some((it) => isRequestInput(evidence, callee, it));
  });
}

function storingsOf({ effects }: AnalysedRoutine): Storing[] {
  const changes = effects.changes.filter(
    ({ doubt, inputs, route, via }) => doubt !== REMOTE && (inputs.length > 0 || !via) && !route.isRenewed,
  );
  const variables = effects.keeps.filter(
    ({ holder, value, isDirect }) => holder === null && (value.inputs.length > 0 || isDirect),
  );
  return [
    ...changes.map((change) => {
      const { path, key, at, inputs, keyInputs, isMemo, doubt, isSole, route } = change;
      const isSure = doubt === SURE && isSole && !route.isGuessed;
      return { place: key ? extended(path, key) : path, at, inputs, keyInputs, isMemo, isSure, change };
    }),
    ...variables.map(({ place, at, value: { inputs }, isMemo }) => {
      return { place, at, inputs, keyInputs: [], isMemo, isSure: true, change: null };
    }),
  ];
}

function isLongLived(evidence: Evidence, routine: AnalysedRoutine, place: AccessPath): boolean {
  const [field = ""] = place.steps;
  // In a class's body, we cannot tell the class's own state from that of the instance which runs a callback's block.
  if (
    !("parameters" in routine.node) &&
    place.root !== "classVariable" &&
    place.name.split(".")[0] === routine.owner.name
  )
    return false;
  if (isProcessWide(place)) return !isThreadLocal(evidence, place);
  // Mailers and controllers read one hash, which their class has.
  if (place.root === "self" && field === ".default_url_options" && place.steps.length > 1) return true;
  if (place.root !== "self" || !field.startsWith("@") || !routine.member) return false;
  // What the next middleware does with its own fields is told there.
  return (
    routine.owner.side !== "instance" ||
    (field !== "@app" && isMiddleware(evidence, routine)) ||
    isSingleton(evidence, routine)
  );
}

function isSingleton(evidence: Evidence, { owner }: AnalysedRoutine): boolean {
  return effectsOf(evidence).ask((all) => all.lineageOf(owner).outside.includes("Singleton"));
}

/** I18n gives each caller a string of its own, and everybody the same array or hash. */
function mayBeTranslatedText(evidence: Evidence, { path, name, kind }: ChangeEffect, node: Node): boolean {
  if (path.root !== "library" || path.steps.length > 0) return false;
  const receiver = callAt(node)?.receiver;
  const isPlural = !!receiver && /s\W*$/.test(evidence.quote(receiver));
  return kind === "rewrites" || (/^(<<|concat|prepend|insert)$/.test(name) && !isPlural);
}

/** A gem's object has no field of the project's, whatever namesake its reader has there. */
function quotedPlace(evidence: Evidence, place: AccessPath): string {
  const isGems = place.root === "constant" && !effectsOf(evidence).ask((all) => all.kindOf(place.name));
  return quotedPath(isGems ? { ...place, steps: place.steps.map((it) => it.replace(/^@/, ".")) } : place);
}

function leak(evidence: Evidence, routine: AnalysedRoutine, storing: Storing, node: Node): Verdict | null {
  const { place, inputs, keyInputs, isSure, isMemo, change } = storing;
  const isCollection = [place.name, ...place.steps].some(
    (it) => isNamedLike("commonState", it) || isNamedLike("workingObject", it),
  );
  if (change && ((change.kind === "adds" && isCollection) || mayBeTranslatedText(evidence, change, node))) return null;
  const unit = unitOf(evidence, routine, node);
  const isItsData = (input: string | null): input is string =>
    unit !== null && input !== null && isRequestInput(evidence, routine, input);
  const dataIn = (code: readonly Part[]): string[] =>
    partsBehind(evidence, code).flatMap((part) => {
      const input = inputAt(routine, part);
      return isAmbientData(part) ? evidence.quote(part).slice(1, -1) : isItsData(input) ? input : [];
    });
  const isDirect = !change?.via;
  const { keys, values } = operandsOf(node, change);
  const keySources = [...keyInputs.filter(isItsData), ...(isDirect ? dataIn(keys) : [])];
  const isRemoval = change?.kind === "removes";
  const stored = isRemoval ? [] : [...inputs.filter(isItsData), ...(isDirect ? dataIn(values) : [])];
  // A cache that is keyed by the request's data gives each request its own entry, unless only the value is the user's.
  const isKeyedByUser = keySources.some((it) => it !== ".params");
  const source = keySources.length === 0 ? stored[0] : isKeyedByUser ? undefined : stored.find(isOfUser);
  const isMiddlewares = place.root === "self" && isMiddleware(evidence, routine);
  const lasting = `${quotedPlace(evidence, place)}, ${isMiddlewares ? "and one middleware serves every request" : "which lives as long as the process"}`;
  const told = (start: string, sees: string, by: WorkUnit = unit ?? "request"): Verdict => ({
    severity: "warning",
    message: `${start} ${lasting}, so ${NEXT_READER[by]} can see ${sees}.`,
  });
  if (source !== undefined) return told(`This ${isSure ? "stores" : "may store"} data from ${quoted(source)} in`, "it");
  // Filling a cache, or counting, on the first request that needs it passes nothing on.
  const isOwnUpkeep = isMemo || isCollection || node.kind === "operatorAssign" || keySources.length > 0;
  if (!unit || !isDirect || !isSure || isOwnUpkeep || (isRemoval && !isNamedKey(change.key) && !dataIn(values)[0]))
    return null;
  const conditions = conditionsOf(evidence, node);
  if (isLazyStart(node, conditions)) return null;
  const [decider] = dataIn([...conditions, ...(isRemoval ? values : [])]);
  return decider === undefined ? null : told(`Depending on ${quoted(decider)}, this changes`, "the change");
}

function quoted(input: string): string {
  return `\`${input.replace(/^\./, "")}\``;
}

function isOfUser(input: string): boolean {
  return (
    /^(\.session|\.cookies)$/.test(input) || (wordsOf(input).includes("current") && isNamedLike("perRequest", input))
  );
}

/** What the line says the place is, and what it puts there. */
function operandsOf(node: Node, change: ChangeEffect | null): { keys: Part[]; values: Part[] } {
  const call = callAt(node);
  const args = (call?.args ?? []).map(withoutSplat);
  const receiver = call?.receiver?.kind === "call" ? [call.receiver] : [];
  if (node.kind === "assign" || node.kind === "operatorAssign")
    return { keys: [...receiver, ...args], values: [node.value] };
  const keyCount = change?.kind === "stores" || change?.name === "delete" ? 1 : 0;
  const block = node.kind === "call" && node.block?.kind === "block" ? [node.block] : [];
  return { keys: [...receiver, ...args.slice(0, keyCount)], values: [...args.slice(keyCount), ...block] };
}

/** `@rate = … unless @rate`, or the same after `return @rate if defined?(@rate)`. */
function isLazyStart(node: Node, conditions: readonly Part[]): boolean {
  const target = node.kind === "assign" ? node.target : null;
  const isVariable =
    target?.kind === "instanceVariable" || target?.kind === "classVariable" || target?.kind === "global";
  return isVariable && conditions.some((it) => namesVariable(it, target.name));
}

/** `def self.rate_for(user) = @rate ||= user.tax_rate` */
function firstCallerWins(
  evidence: Evidence,
  routine: AnalysedRoutine,
  { place, inputs, keyInputs, isMemo, change }: Storing,
  node: Node,
): Verdict | null {
  const isOfInstance = place.root === "self" && routine.owner.side === "instance";
  const isClassLevel = isOfInstance
    ? isSingleton(evidence, routine)
    : place.root === "classVariable" || place.root === "self";
  const isWhole = place.steps.length === (place.root === "self" ? 1 : 0) && keyInputs.length === 0;
  if (!isClassLevel || !isWhole || change?.via || !routine.member) return null;
  if (isNamedLike("startsUp", nameOf(routine)) || isCommandRoutine(routine)) return null;
  // A method that only notes the first value down gives it to no caller.
  const field = place.steps[0] ?? place.name.slice(place.name.indexOf("@"));
  const isReadLater = holdsAny(routine.node.body, (it) => it.start >= node.end && "name" in it && it.name === field);
  if (contextOf(placementOf(evidence), node).kind === "discarded" && !isReadLater) return null;
  const conditions = isMemo ? [] : conditionsOf(evidence, node);
  if (!isMemo && !isLazyStart(node, conditions)) return null;
  const inputsIn = (code: readonly Part[]): string[] =>
    partsBehind(evidence, code).flatMap((it) => inputAt(routine, it) ?? []);
  // `@rate = … unless @rate && @user == user` is worked out again for another argument.
  const compared = inputsIn(conditions);
  const isGiven = (name: string): boolean =>
    routine.effects.parameters.some((it) => it.name === name && (it.kind === "required" || it.kind === "keyword"));
  const parameter = [...inputs, ...inputsIn(operandsOf(node, change).values)].find(
    (it) => isGiven(it) && !isNamedLike("setUp", it) && !compared.includes(it),
  );
  // Outside an application, nothing says that the callers are different users.
  if (parameter === undefined || (!isNamedLike("perRequest", parameter) && !isOnRails(evidence))) return null;
  return {
    severity: isNamedLike("perRequest", parameter) ? "warning" : "information",
    message:
      `${quotedPath(place)} is worked out from the first \`${parameter}\` that ${quotedRoutine(routine)} is given, and the ${isOfInstance ? "one instance" : "class"} keeps it, ` +
      `so later callers get that value whatever their own \`${parameter}\` is.`,
  };
}

/** `Current.user`, `I18n.locale` and `Thread.current[:key]` belong to one thread, unless the project shows otherwise. */
function isThreadLocal(evidence: Evidence, { root, name, steps }: AccessPath): boolean {
  const [first = ""] = steps;
  if (root !== "constant" || first.startsWith("@") || first === ".instance") return false;
  const kind = effectsOf(evidence).ask((all) => all.kindOf(name));
  if (kind === "constant") return false;
  const isNamedSo = [lastPartOf(name), ...steps].some(
    (it) => isNamedLike("threadLocal", it) && !isNamedLike("defaults", it),
  );
  // A writer that the project's class does not spell out may be `thread_mattr_accessor`'s, or store in a database.
  return isNamedSo || (kind !== undefined && !(steps.length > 1 && isNamedLike("settings", first.slice(1))));
}

/** The method sets it for a while, and an `ensure` takes it back. */
function isPutBack(routine: AnalysedRoutine, { place }: Storing): boolean {
  const { changes, keeps } = routine.effects;
  const places = [
    ...changes.map((it) => ({ at: it.at, path: it.key ? extended(it.path, it.key) : it.path })),
    ...keeps.map((it) => ({ at: it.at, path: it.place })),
  ];
  const spans = places
    .filter(({ path }) => pathKey(place).startsWith(pathKey(path)))
    .flatMap(({ at }) => nodeAt(routine, at) ?? []);
  return holdsAny(
    routine.node.body,
    (it) => it.kind === "begin" && spans.some((span) => it.ensure !== null && encloses(it.ensure, span)),
  );
}
