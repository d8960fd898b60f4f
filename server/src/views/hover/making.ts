// What a name's object is, and where it comes from.

import type { HeapObject } from "../../heap/object";
import { Kind, mayBeObject, soleObject } from "../../heap/value";
import { Activation } from "../../interpreter/state/activation";
import { classOf, moduleOf } from "../../interpreter/state/ruby-module";
import { groupBy } from "../../project/group-by";
import { lastPartOf } from "../../project/names";
import type { Assign, Node, Scope, Span } from "../../syntax/tree";
import { circled } from "../circled";
import { className, immediates, isKeptByRuby } from "../describe";
import { stringText } from "../inspect";
import { sourceOf } from "../origins";
import type { Tags } from "../tags";
import type { Phrase } from "../view-data";
import { finalValue, type AssignmentSite } from "../assignments";
import { isBlockParameter } from "./parameter";
import { settersOf, settersOfLocal, setterWords } from "./setters";
import { capitalised, codes, distinct, limited, series, type HoverLine, type HoverSubject } from "./subject";

const MOST_OPTIONS = 3;
const MOST_SETTERS = 4;

export interface Origin {
  readonly headline: readonly Phrase[];
  /** The assignments that the headline has no room for. */
  readonly setters: readonly HoverLine[];
  /** It only repeats the code under the cursor. */
  readonly isTrivial: boolean;
}

export function originOf(subject: HoverSubject, tags: Tags): Origin {
  const { sightings, shown, name } = subject;
  const values = codes([...new Set(sightings.flatMap(({ value }) => immediates(value)))]);
  if (!sightings.some(({ value }) => mayBeObject(value)))
    return { headline: series(values, " or "), setters: [], isTrivial: false };

  const objects = [...new Set(shown.flatMap(({ value }) => value.objects))];
  const [only] = objects;
  // With several candidates a number would seem to say which one it is. The diagram shows them all.
  const sign = only && objects.length === 1 && shown[0] ? ` ${circled(tags.of(shown[0].run, only).number)}` : "";
  const known = objects.filter((object) => !isSubjectsOwnValue(subject, object));
  const options = distinct(
    [...groupBy(known, (it) => it.site ?? it).values()].map((group) => described(subject, group, sign)),
  );
  const isOpen = known.length < objects.length || isIncomplete(subject, objects);
  const setters = isOpen ? unlistedSetters(subject, known) : settersOfHeld(subject, known);
  const lines = (lead: (line: HoverLine) => HoverLine): HoverLine[] =>
    limited(
      setters.map((site) => lead(setterWords(subject, site))),
      MOST_SETTERS,
      "set",
    );

  if (options.length === 0) {
    const opening = [only && classOf(only) ? { code: className(only) } : "an object", sign];
    const [setter] = setters;
    const giver =
      name.kind === "local" && name.local.role === "parameter" && !setter ? givenTo(subject, name.local.scope) : [];
    if (setter && setters.length === 1)
      return { headline: [...opening, ", ", ...setterWords(subject, setter)], setters: [], isTrivial: false };
    const count = setters.length > 1 ? [`, set in ${setters.length} places`] : [];
    return {
      headline: [...opening, ...giver, ...count],
      setters: lines(capitalised),
      isTrivial: !setter && giver.length === 0,
    };
  }
  const isVariable = name.kind === "instanceVariable" || name.kind === "classVariable" || name.kind === "global";
  const rest =
    !isOpen || (isVariable && setters.length === 0)
      ? []
      : [[isVariable ? "what else it is set to" : "something from other code"]];
  const replaced = isOpen && rest.length === 0 ? [", unless other code has replaced it"] : [];
  const held = known.map(sourceOf).find((it) => it.kind === "variable");
  return {
    headline: [
      ...series([...options, ...values], ", or ", MOST_OPTIONS),
      ...(options.length + values.length > MOST_OPTIONS ? [] : rest.flatMap((it) => [", or ", ...it])),
      ...replaced,
    ],
    setters:
      isVariable && isOpen
        ? lines((line) => ["Also ", ...line])
        : isOpen || !held
          ? []
          : lines((line) => [{ code: held.name }, " is ", ...line]),
    isTrivial: known.every((it) => it.outside && it.site === name),
  };
}

/** It stands for whatever the variable under the cursor held when it was first read, which says nothing. */
function isSubjectsOwnValue({ name }: HoverSubject, object: HeapObject): boolean {
  if (!object.outside || object.origin.kind === "self" || moduleOf(object)) return false;
  const source = sourceOf(object);
  if (source.kind === "unknown") return true;
  if (!("name" in name) || name.kind === "call" || name.kind === "callTarget") return false;
  const { origin, site } = object;
  const isNamesake =
    (origin.kind === "constant" || origin.kind === "variable") && lastPartOf(origin.name) === name.name;
  return isNamesake && !isAssignment(site);
}

function isAssignment(site: Span | null): boolean {
  return (site as Node | null)?.kind === "assign";
}

/** The name may also hold something that none of `objects` stands for. */
function isIncomplete(subject: HoverSubject, objects: readonly HeapObject[]): boolean {
  const { name, shown, sightings } = subject;
  const hasUnseen = shown.some(({ value }) => (value.kinds & Kind.unseen) !== 0);
  // "The result of `a.b`" covers anything, and a parameter's object stands for what every caller passes.
  const isCovered = (code: Span): boolean =>
    objects.some(({ outside, site }) => outside && (site === code || (site as Assign | null)?.value === code));
  const setters = name.kind === "local" && name.local.role === "variable" ? settersOfLocal(subject, name.local) : [];
  if (
    name.kind === "call"
      ? isCovered(name)
      : setters.length > 0 && setters.every(({ how, code }) => how === "to" && isCovered(code))
  )
    return false;
  if (hasUnseen || objects.some(({ outside }) => outside)) return hasUnseen;
  const sites = new Set(objects.map(({ site }) => site));
  return sightings.some(
    ({ value }) => (value.kinds & Kind.unseen) !== 0 || value.objects.some(({ site }) => !sites.has(site)),
  );
}

/** The assignments of the variable under the cursor, but for those that make one of the objects already named. */
function unlistedSetters(subject: HoverSubject, known: readonly HeapObject[]): AssignmentSite[] {
  const { name } = subject;
  if (name.kind === "local") return settersOfLocal(subject, name.local);
  if (name.kind !== "instanceVariable" && name.kind !== "classVariable" && name.kind !== "global") return [];
  const isListed = ({ code, at }: AssignmentSite): boolean => known.some(({ site }) => site === code || site === at);
  return settersOf(subject, name.name).filter((site) => !isListed(site));
}

/** For a name that holds just what an instance variable held: where that one is set. */
function settersOfHeld(subject: HoverSubject, [object, ...others]: readonly HeapObject[]): AssignmentSite[] {
  const source = object?.outside && others.length === 0 ? sourceOf(object) : null;
  const reader = object?.chain;
  const isOurs = reader instanceof Activation && reader.home === subject.shown[0]?.activation.home;
  return source?.kind === "variable" && /^[@$]/.test(source.name) && isOurs ? settersOf(subject, source.name) : [];
}

function givenTo(subject: HoverSubject, scope: Scope): Phrase[] {
  if (scope.kind !== "block") return [", passed by the caller"];
  const call = subject.recording.program.calls.find(({ block }) => block?.kind === "block" && block.scope === scope);
  const isProc = !call || (!call.receiver && (call.name === "proc" || call.name === "lambda"));
  return isProc
    ? [", passed by whatever calls the block"]
    : [", given to the block by ", subject.code({ start: call.start, end: call.nameSpan.end })];
}

/** Objects that one place made. */
function described(subject: HoverSubject, group: readonly HeapObject[], sign: string): HoverLine {
  const [object] = group;
  if (!object) return [];
  const { origin, site } = object;
  const kind: Phrase = classOf(object) ? { code: className(object) } : "an object";
  const module = moduleOf(object);
  if (module) return [module.isClass ? "the class " : "the module ", kind, object.inexact ? " or a subclass" : ""];
  const frozen = subject.shown.every(({ heap }) => heap.read(object).frozen === "yes") ? ", frozen" : "";
  if (!site || origin.kind === "self") return [kind, sign];
  if (isKeptByRuby(object)) return [kind, sign, frozen, ", kept by Ruby"];
  const literal = subject.recording.sharedLiterals.has(object) ? object.fixed?.text : null;
  if (typeof literal === "string") return [kind, sign, ", the frozen literal ", { code: stringText(literal) }];
  if (object.outside && (site as Node).kind !== "string")
    return fromOutside(subject, object, [kind, sign, frozen], sign);
  const isSeveral = object.many || (subject.shown.every(({ value }) => soleObject(value)) && group.length > 1);
  return [kind, sign, frozen, isSeveral ? ", one of several made" : ", made", ...subject.where(site)];
}

function fromOutside(subject: HoverSubject, object: HeapObject, what: HoverLine, sign: string): HoverLine {
  const source = sourceOf(object);
  switch (source.kind) {
    case "argument":
      return isBlockParameter(subject, object)
        ? [`the caller's block${sign}`]
        : [`the caller's object${sign}, passed as `, { code: source.name }];
    case "yielded":
      return [...what, ...(object.chain instanceof Activation ? givenTo(subject, object.chain.scope) : [])];
    case "variable":
      return [...what, " from ", { code: source.name }];
    case "result":
    case "part": {
      const code = finalValue(source.code as Node);
      return [
        ...what,
        source.kind === "part" ? ", a part of " : what.at(-1) === "" ? " from " : ", from ",
        subject.code(code),
        ...subject.where(code),
      ];
    }
    case "unknown":
      return what;
  }
}
