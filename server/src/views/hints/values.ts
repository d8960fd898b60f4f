// In a script, hints on where values go: parallel assignment, splats, and the parameters of blocks.

import type { Heap } from "../../heap/heap";
import { isOnly, Kind, soleObject, type Value } from "../../heap/value";
import { areSame } from "../../heap/verdict";
import { spreadsLoneArray } from "../../interpreter/calls/parameters";
import { peekLocal } from "../../interpreter/state/locals";
import { factsOf } from "../../models/method-facts";
import { groupBy } from "../../project/group-by";
import type { Argument, Assign, Block, Call, Local, Node, Splat, Target } from "../../syntax/tree";
import { isWithin } from "../ancestry";
import { assignmentsIn } from "../assignments";
import { className, isMutable } from "../describe";
import { elements, inspect, UNKNOWN } from "../inspect";
import { cutShort, passByPass } from "../passes";
import { pathsFrom } from "../paths";
import type { Name, Recording, Sighting } from "../recording";
import type { RecordedStep } from "../steps";
import type { HintContext, Remark } from "./hint-source";
import { blockOf } from "../../interpreter/state/block";
import { isPastHalt } from "../step-notes";

const MOST_PER_VALUE = 32;

export function* parallelHints({ recording, evidence, isShown, isScript }: HintContext): Iterable<Remark> {
  const assignments = isScript ? new Set(evidence.bindings.map(({ at }) => at)) : [];
  for (const at of assignments) {
    if (at.kind !== "assign" || !isShown(at) || !dealsOut(at)) continue;
    const targets = variablesIn(at.target).map((name) => [name, recording.sightings.get(name) ?? []] as const);
    const passes = targets[0]?.[1].filter((pass) => !isPastHalt(recording, pass)) ?? [];
    const label = passByPass(passes, (pass) => {
      const index = passes.indexOf(pass);
      return bindingsText(
        targets.map(([name, seen]) => [recording.source(name), seen[index] && assigned(recording, seen[index], at)]),
      );
    });
    if (label)
      yield {
        kind: "values",
        at,
        label,
        tooltip: "The values are dealt out from the left, and none is copied. A starred name gets a new Array.",
      };
  }
}

export function* forHints({ recording, isShown, isScript }: HintContext): Iterable<Remark> {
  const loops = isScript
    ? groupBy(assignmentsIn(recording.program), ({ at }) => ((at as Node).kind === "for" && isShown(at) ? at : null))
    : [];
  for (const [at, sites] of loops) {
    const targets = sites.map(
      ({ name, variable }) => [name, (variable && recording.sightings.get(variable)) ?? []] as const,
    );
    const passes = targets[0]?.[1].filter((pass) => !isPastHalt(recording, pass)) ?? [];
    const textAt = (it: Sighting | undefined): string | undefined =>
      it && cutShort(inspect(it.heap, it.value), MOST_PER_VALUE);
    const label = passByPass(passes, (pass) =>
      bindingsText(targets.map(([name, seen]) => [name, textAt(seen[passes.indexOf(pass)])])),
    );
    if (label)
      yield {
        kind: "values",
        at,
        label,
        tooltip: "`for` assigns each element in turn, to a variable that outlives the loop.",
      };
  }
}

/** `a, b = 1, 2` says it all itself. */
function dealsOut({ target, value }: Assign): boolean {
  const isList = value.kind === "array" && !value.bracketed;
  if (target.kind !== "destructure") return isList;
  const isLiteral = (it: Argument): boolean =>
    ["number", "string", "symbol", "nil", "true", "false", "array", "hash"].includes(it.kind);
  const isFlat = target.rest === null && target.before.every(({ kind }) => kind !== "destructure");
  return !(isList && isFlat && value.elements.length === target.before.length && value.elements.every(isLiteral));
}

function variablesIn(target: Target | "anonymous" | null): Name[] {
  if (target === null || target === "anonymous") return [];
  return target.kind === "destructure"
    ? [...target.before, target.rest, ...target.after].flatMap(variablesIn)
    : [target];
}

function assigned(recording: Recording, sighting: Sighting, { target, value: source }: Assign): string {
  const { heap, value } = sighting;
  const text = cutShort(inspect(heap, value), MOST_PER_VALUE);
  const site = soleObject(value)?.site;
  if (site && (isWithin(site, target) || site === source) && soleObject(value)?.shape === "array")
    return `${text}, a new Array`;
  const own = variablesIn(target).map((name) => recording.source(name));
  const other =
    isMutable(heap, value) &&
    pathsFrom(sighting).find((it) => it.steps.length === 0 && !own.includes(it.text) && areSame(it.value, value));
  return other ? `${text} (same object as ${other.spoken})` : text;
}

/** Null if nothing is known of any of them. */
function bindingsText(bindings: readonly (readonly [string, string | undefined])[]): string | null {
  const told = bindings.filter(([name]) => !/^[_*&]$|^\*\*$/.test(name));
  if (told.every(([, text = UNKNOWN]) => text === UNKNOWN)) return null;
  return told.map(([name, text = UNKNOWN]) => `${name} = ${text}`).join(", ");
}

function parametersText(
  { heap, activation }: RecordedStep,
  accepts: (local: Local) => boolean = () => true,
): string | null {
  const parameters = activation.scope.locals.filter((local) => local.role === "parameter" && accepts(local));
  return bindingsText(
    parameters.map((local) => [
      local.name,
      cutShort(inspect(heap, peekLocal(heap, activation, local)), MOST_PER_VALUE),
    ]),
  );
}

/** Leaves out those that no real run gets to. */
function entriesOf(recording: Recording): RecordedStep[] {
  return recording.runs.flatMap(({ steps }) =>
    steps.filter((step) => step.kind === "entry" && !isPastHalt(recording, step)),
  );
}

export function* splatHints({ recording, isShown, isScript }: HintContext): Iterable<Remark> {
  if (!isScript) return;
  const entries = groupBy(entriesOf(recording), ({ activation }) =>
    activation.scope.kind === "method" ? activation.callSite : null,
  );
  for (const call of recording.program.calls.filter(isShown)) {
    const splat = call.args.find((it): it is Splat => it.kind === "splat");
    const hasKeywordSplat = call.args.some(
      (it) => it.kind === "hash" && !it.braces && it.entries.some(({ kind }) => kind === "doubleSplat"),
    );
    if (!splat && !hasKeywordSplat) continue;
    const seen = splat && (recording.sightings.get(splat.value as Name) ?? recording.expressions.get(splat.value));
    // `...` passes keywords and a block as well.
    const passed =
      splat &&
      seen &&
      recording.source(splat) !== "..." &&
      passByPass(seen, ({ heap, value }) => splatted(heap, value));
    const bound = passByPass(entries.get(call) ?? [], (step) => parametersText(step));
    const label = [passed && `${recording.quote(splat)} passes ${passed}`, bound].filter(Boolean).join("; ");
    if (label)
      yield {
        kind: "values",
        at: call,
        label,
        tooltip: "A splat passes each element as an argument of its own. The elements are not copied.",
      };
  }
}

/** Where the text of a call does not show which parameter gets what: a proc's arguments, and those around a splat. */
export function* callHints({ recording, isShown, isScript }: HintContext): Iterable<Remark> {
  if (!isScript) return;
  const { definitions, calls } = recording.program;
  const tangled = new Set(
    definitions.flatMap(({ scope, parameters: { optional, rest, post } }) =>
      post.length > 0 || (optional.length > 0 && rest) ? scope : [],
    ),
  );
  const entries = groupBy(entriesOf(recording), ({ activation }) => activation.callSite);
  for (const call of calls.filter(isShown)) {
    const isTold = ({ activation: { scope } }: RecordedStep): boolean =>
      tangled.has(scope) ||
      (scope.kind === "block" &&
        call.name === "call" &&
        scope.locals.filter(({ role }) => role === "parameter").length !== call.args.length);
    const passes = entries.get(call) ?? [];
    const isOneCallee = passes.every((step) => isTold(step) && step.activation.scope === passes[0]?.activation.scope);
    const label = isOneCallee && passByPass(passes, (step) => parametersText(step));
    const tooltip =
      "Required parameters are filled first. A proc drops extra arguments, fills in nil, and spreads a lone Array.";
    if (label) yield { kind: "values", at: call, label, tooltip };
  }
}

/** An object of any other class may have a `to_a` of its own. */
function splatted(heap: Heap, value: Value): string | null {
  const object = soleObject(value);
  const list = object?.shape === "array" ? heap.read(object).list : null;
  if (isOnly(value, Kind.nil) || list?.size === 0) return "nothing";
  if (list) return list.items.length > 0 ? cutShort(elements(list, (it) => inspect(heap, it)).join(", ")) : null;
  const isSingle = object ? className(object) === "String" : isOnly(value, Kind.integer) || isOnly(value, Kind.symbol);
  return isSingle && inspect(heap, value) !== UNKNOWN ? inspect(heap, value) : null;
}

export function* parameterHints({ recording, isShown, isScript }: HintContext): Iterable<Remark> {
  if (!isScript) return;
  const entries = groupBy(entriesOf(recording), ({ activation }) => activation.scope);
  const calls = recording.program.calls.filter(({ block }) => block?.kind === "block" && isShown(block));
  // The line of `each_with_object(Hash.new { … }) { … }` is about its last block.
  const inner = new Set(calls.flatMap(({ args }) => args));
  for (const { block } of calls.toSorted((a, b) => Number(inner.has(a)) - Number(inner.has(b)))) {
    if (block?.kind !== "block") continue;
    const passes = entries.get(block.scope) ?? [];
    const label = passByPass(passes, (step) => parametersText(step));
    const spread = passes.every((step) => isSpread(recording, block, step)) ? " (an Array is spread)" : "";
    if (label)
      yield {
        kind: "values",
        at: block,
        label: label + spread,
        tooltip: "What the block is given, pass by pass. It gets the objects themselves, not copies.",
      };
  }
  for (const def of recording.program.definitions.filter(isShown)) {
    const { rest, keywordRest, block } = def.parameters;
    const passes = entries.get(def.scope) ?? [];
    const isGathering = (local: Local): boolean => local === rest?.local || local === keywordRest?.local;
    const gathered = passByPass(passes, (step) => parametersText(step, isGathering));
    const given =
      block &&
      block.local.name !== "&" &&
      passByPass(passes, (step) => blockText(recording, peekLocal(step.heap, step.activation, block.local)));
    const label = [gathered, given && `${block.local.name} = ${given}`].filter(Boolean).join("; ");
    if (label)
      yield {
        kind: "values",
        at: def,
        label,
        tooltip: "What each call gathers in the parameters that have `*`, `**` or `&`.",
      };
  }
}

function blockText({ lines, sources }: Recording, value: Value): string | null {
  if (isOnly(value, Kind.nil)) return "nil";
  // One that Ruby makes itself, as `map` does to call `each`, has no block in the text.
  const code = blockOf(soleObject(value));
  return code?.kind === "closure" && sources.isOwn(code.node)
    ? `the Proc for the block on line ${lines.lineOf(code.node.start)}`
    : null;
}

/** A block with several parameters that is given one array takes it apart. */
function isSpread(recording: Recording, { parameters }: Block, { activation, heap, time }: RecordedStep): boolean {
  if (!spreadsLoneArray(parameters)) return false;
  const isArray = (value: Value | undefined): boolean => soleObject(value)?.shape === "array";
  const site = activation.callSite as Node | null;
  if (site?.kind === "yield") {
    const [only, ...others] = site.args;
    const seen = recording.sightings.get(only as Name)?.findLast((it) => it.time < time);
    return others.length === 0 && (only?.kind === "array" || isArray(seen?.value));
  }
  const walk = recording.steps.walks.get(activation);
  const walked = soleObject(walk?.collection);
  const list = walked && heap.read(walked).list;
  if (!walk || !list || walk.receiver !== walk.call.receiver || list.rest) return false;
  const { name, args } = walk.call;
  const givesOne =
    factsOf(name)?.yields === "parts" && args.length === 0 && !/index|while|when|^(sort|min|max)!?$/.test(name);
  return givesOne && list.items.every(isArray);
}

export function* blockPassHints({ recording, isShown, isScript }: HintContext): Iterable<Remark> {
  for (const call of isScript ? recording.program.calls : []) {
    const label = isShown(call) && recording.sightings.has(call) ? passedBlock(recording, call) : null;
    if (label)
      yield {
        kind: "values",
        at: call.block ?? call,
        label,
        tooltip: "`&` turns its operand into the block of the call, by way of `to_proc`.",
      };
  }
}

function passedBlock(recording: Recording, { block, name }: Call): string | null {
  if (block?.kind !== "blockPass") return null;
  const { value } = block;
  if (value.kind !== "symbol") {
    const given = passByPass(
      recording.sightings.get(value as Name) ?? [],
      (it) => blockText(recording, it.value)?.replace("the Proc for ", "").replace(/^nil$/, "no block") ?? null,
    );
    return given && `${recording.quote(block)} passes ${given}`;
  }
  const [method, ...others] = value.parts;
  const yields = factsOf(name)?.yields;
  if (typeof method !== "string" || others.length > 0) return null;
  const isOperator = !/^[\p{L}_]/u.test(method);
  if (yields === "memoThenPart") return `&:${method} is { |a, b| ${isOperator ? `a ${method} b` : `a.${method}(b)`} }`;
  return yields === "parts" && !isOperator && !name.includes("with_index")
    ? `&:${method} is { |x| x.${method} }`
    : null;
}
