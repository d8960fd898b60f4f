// A mutable default whose hash is filled by code that we cannot see, which will probably write `hash[key] << item`.

import type { HeapObject } from "../../../heap/object";
import { soleObject } from "../../../heap/value";
import type { Called } from "../../../interpreter/state/events";
import { factsOf } from "../../../models/method-facts";
import { lastPartOf } from "../../../project/names";
import type { Part } from "../../../syntax/children";
import type { Node, Span } from "../../../syntax/tree";
import { frozenObjects } from "../../facts/freezing";
import { startsEmpty } from "../../facts/holding";
import { callAt, holdsAny, placementOf } from "../../facts/placement";
import { relatedLocations } from "../../facts/related-locations";
import { resultUseOf } from "../../facts/result-use";
import { mutationsOf, usesOf } from "../../facts/uses";
import { defaultBlockFix } from "../../fixes/default-block";
import type { Evidence, RuleReport } from "../../rule";

/** Each `Hash.new(object)` and `hash.default = object`, once for every time that it is evaluated. */
export function defaultSettings(evidence: Evidence): Called[] {
  return evidence
    .callsNamed("initialize", "default=")
    .filter(
      ({ method, invocation: { receiver, args } }) =>
        method.kind === "core" &&
        receiver.objects[0]?.shape === "hash" &&
        (args.keywords !== null || args.list.items[0] !== undefined),
    );
}

/** `explained` has the settings whose default is seen to be changed. */
export function* exposedDefaults(evidence: Evidence, explained: ReadonlySet<Span | undefined>): Iterable<RuleReport> {
  // The code that fills the hash safely may be the very code that is being typed.
  if (evidence.interpretation.program.errors.length > 0) return;
  const bySite = new Map<Span, Called[]>();
  for (const setting of evidence.once(defaultSettings)) {
    const known = bySite.get(setting.at);
    if (known) known.push(setting);
    else if (!explained.has(setting.at) && evidence.interpretation.sources.isOwn(setting.at))
      bySite.set(setting.at, [setting]);
  }
  for (const [span, settings] of bySite) {
    const [setting] = settings;
    const object = soleObject(setting?.invocation.args.list.items[0]);
    const hashes = settings.flatMap(({ invocation }) => invocation.receiver.objects);
    if (!setting || !object || !isFillable(evidence, object) || hashes.some((it) => isFilledSafely(evidence, it)))
      continue;
    const exit = exitOf(evidence, setting, hashes);
    if (!exit || isAddedTo(evidence, setting) || isUsedInProject(evidence, setting)) continue;
    yield {
      severity: "warning",
      span,
      message: `Every missing key gives this one ${evidence.quote(object.site ?? span)}, and the hash goes to other code, where \`hash[key] << item\` would change it for all keys and store nothing.`,
      related: relatedLocations(span, [exit, "The hash leaves here"]),
      fixes: defaultBlockFix(evidence, setting, []),
    };
  }
}

/** An empty collection that is never frozen. A string, or a default with contents, is usually an answer to be read. */
function isFillable(evidence: Evidence, object: HeapObject): boolean {
  if (object.fixed || object.shape === "string" || !startsEmpty(object)) return false;
  return !evidence.once(frozenObjects).has(object);
}

/** The code in sight gives keys their own values, as with `hash[key] += [item]`, so the default is only an answer. */
function isFilledSafely(evidence: Evidence, hash: HeapObject): boolean {
  const parent = hash.site && placementOf(evidence).parentOf(hash.site);
  // `Ractor.make_shareable` freezes all that it can reach, the default too.
  if (parent?.kind === "call" && parent.name === "make_shareable") return true;
  if (parent?.kind === "call" && factsOf(parent.name)?.holds === "contents") return true;
  if (hash.site && (hash.site as Node).kind === "hash" && !startsEmpty(hash)) return true;
  return mutationsOf(evidence, hash).some(({ change }) => change === "stores" || change === "adds");
}

/** In a library, whatever outlives the method can be reached from other files. A script has to hand it over. */
function exitOf(evidence: Evidence, setting: Called, hashes: readonly HeapObject[]): Span | undefined {
  const { interpretation } = evidence;
  const handed = evidence.once(unseenArguments);
  const call = hashes.map((hash) => handed.get(hash)).find((it) => it !== undefined);
  if (call || (interpretation.isScript && !isEvaluatedAlone(setting))) return call;
  const leaves = (at: Span): boolean => {
    const parent = placementOf(evidence).parentOf(at);
    if (parent?.kind === "assign" && parent.target.kind === "local") return leaves(parent);
    return (
      !(parent?.kind === "call" && parent.receiver === at) && !["dropped", "tested"].includes(resultUseOf(evidence, at))
    );
  };
  const places = [setting.at, ...hashes.flatMap((hash) => usesOf(evidence, hash).map(({ at }) => at))];
  return places.find((at) => at.kind === "instanceVariable" || leaves(at));
}

/** The variable, attribute or method that has the hash. */
function nameOf(evidence: Evidence, { at, activation }: Called): string | undefined {
  const written = (at as Node).kind === "assign" ? (at as Node) : placementOf(evidence).parentOf(at);
  const target = written?.kind === "assign" || written?.kind === "operatorAssign" ? written.target : null;
  const holder = target?.kind === "callTarget" && target.name === "default" ? target.receiver : target;
  return holder && "name" in holder ? plainName(holder.name) : activation.method?.name;
}

function plainName(name: string): string {
  return name.replace(/^[@$]+/, "");
}

/** The file has `name[key] + [item]`, or a mixin or parent assigns to `name[key]`, so its author knows to leave the default alone. */
function isAddedTo(evidence: Evidence, setting: Called): boolean {
  const name = nameOf(evidence, setting) ?? "";
  if (evidence.once(namesAddedTo).has(name)) return true;
  const { effects } = evidence.interpretation;
  const assignsEntry = (part: Part): boolean => {
    const call = part.kind === "assign" || part.kind === "operatorAssign" ? callAt(part) : null;
    return call?.name === "[]" && !!call.receiver && "name" in call.receiver && plainName(call.receiver.name) === name;
  };
  const owner = effects.routineAround(setting.at)?.owner;
  if (!owner) return false;
  const paths = effects.ask((all) =>
    all.lineageOf(owner).ancestors.flatMap((it) => all.declarationsOf(it.name).map(([{ path }]) => path)),
  );
  const relatives = paths.flatMap((path) => (path === effects.own.path ? [] : (effects.programAt(path) ?? [])));
  return relatives.some(({ body }) => holdsAny(body, assignsEntry));
}

function namesAddedTo({ interpretation: { program } }: Evidence): Set<string> {
  const sums = program.calls.filter(({ name }) => name === "+" || name === "|");
  const hashes = sums.map(({ receiver }) =>
    receiver?.kind === "call" && receiver.name === "[]" ? receiver.receiver : null,
  );
  return new Set(hashes.flatMap((hash) => (hash && "name" in hash ? plainName(hash.name) : [])));
}

/** Another file names the hash and its class, so what is done with the default is judged there. */
function isUsedInProject(evidence: Evidence, setting: Called): boolean {
  const { activation } = setting;
  const name = nameOf(evidence, setting);
  const owner = activation.nesting.outer && activation.nesting.module.name;
  const { neighbours } = evidence.interpretation;
  return name !== undefined && (neighbours?.isUsedElsewhere(name, owner ? lastPartOf(owner) : null) ?? false);
}

function isEvaluatedAlone({ activation }: Called): boolean {
  return activation.home.scope.kind === "method" && activation.home.caller === null;
}

function unseenArguments({ calls }: Evidence): Map<HeapObject, Span> {
  const unseen = calls.filter(({ method }) => method.kind === "unseen" || method.kind === "missing");
  const given = ({ invocation: { args } }: Called): HeapObject[] =>
    [...args.list.items, ...(args.keywords?.entries.map(({ value }) => value) ?? [])].flatMap(({ objects }) => objects);
  return new Map(unseen.flatMap((call) => given(call).map((object) => [object, call.at] as const)));
}
