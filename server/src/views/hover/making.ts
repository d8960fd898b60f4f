// What a name's object is, and where it comes from.

import type { HeapObject } from "../../heap/object";
import { Kind, mayBeObject, soleObject } from "../../heap/value";
import { Activation } from "../../interpreter/state/activation";
import { classOf, moduleOf } from "../../interpreter/state/ruby-module";
import { groupBy } from "../../project/group-by";
import { lastPartOf } from "../../project/names";
import type { Assign, Node, Scope, Span } from "../../syntax/tree";
import { isWithin, surelyPrecedes } from "../ancestry";
import { circled } from "../circled";
import { className, immediates, isKeptByRuby } from "../describe";
import { stringText } from "../inspect";
import { sourceOf } from "../origins";
import type { Tags } from "../tags";
import type { Phrase } from "../view-data";
import { assignmentsIn, finalValue, type AssignmentSite } from "../assignments";
import { isBlockParameter } from "./parameter";
import { recordWords } from "./records";
import { requestAt, settersInRequest } from "./requests";
import { settersOf, settersOfConstant, settersOfLocal, setterWords } from "./setters";
import { isInExample } from "./specs";
import { capitalised, codes, distinct, limited, series, type HoverLine, type HoverSubject } from "./subject";

const MOST_OPTIONS = 3;
const MOST_SETTERS = 4;

export interface HoverOrigin {
  readonly headline: readonly Phrase[];
  /** The assignments that the headline has no room for. */
  readonly setters: readonly HoverLine[];
  /** It only repeats the code under the cursor. */
  readonly isTrivial: boolean;
}

export function originOf(subject: HoverSubject, tags: Tags): HoverOrigin {
  const { sightings, shown, name } = subject;
  const objects = [...new Set(shown.flatMap(({ value }) => value.objects))];
  // An outside object stands for whatever the other runs have in its place.
  const counted = objects.some(({ outside }) => outside) ? shown : sightings;
  const values = codes([...new Set(counted.flatMap(({ value }) => immediates(value)))]);
  if (!sightings.some(({ value }) => mayBeObject(value)))
    return { headline: series(values, " or "), setters: [], isTrivial: false };

  const [only] = objects;
  // With several candidates a number would seem to say which one it is. The diagram shows them all.
  const sign = only && objects.length === 1 && shown[0] ? ` ${circled(tags.of(shown[0].run, only).number)}` : "";
  const inRequest = originInRequest(subject, sign);
  if (inRequest) return inRequest;
  const known = objects.filter((object) => !isSubjectsOwnValue(subject, object));
  if (known.length === 0) return unknownOrigin(subject, [...kindOf(subject, only), sign]);

  const places = [...groupBy(known, (it) => it.site ?? it).values()];
  const options = [...distinct(places.map((group) => described(subject, group, sign))), ...values];
  const listed = series(options.slice(0, MOST_OPTIONS), ", or ");
  const isOpen = known.length < objects.length || isIncomplete(subject, objects);
  const statement = name.kind === "callTarget" ? (shown[0]?.at ?? name) : name;
  const isTrivial = known.every(
    ({ site }) => !!site && (name.kind === "call" || name.kind === "callTarget") && isWithin(site, statement),
  );
  if (!isOpen)
    return {
      headline: [...listed, ...(options.length > MOST_OPTIONS ? [", or something else"] : [])],
      setters: settersOfHeld(subject, known),
      isTrivial,
    };
  // The assignments of a local cover all that it may hold, which says more than some of the results of what they call.
  if (name.kind === "local" && name.local.role === "variable" && known.every(isResult)) {
    const assigned = unknownOrigin(subject, [...kindOf(subject), sign]);
    if (!assigned.isTrivial) return assigned;
  }
  if (!isReadOfField(subject))
    return { headline: [...listed, ", or something from other code"], setters: [], isTrivial };
  const setters = setterLines(subject, isAssignedAbove(subject) ? [] : unlistedSetters(subject, known), (line) => [
    "Also ",
    ...line,
  ]);
  const rest =
    setters.length > 0 || options.length > MOST_OPTIONS
      ? ", or what else it is set to"
      : ", unless other code has replaced it";
  return { headline: [...listed, rest], setters, isTrivial };
}

function isResult(object: HeapObject): boolean {
  return object.outside && sourceOf(object).kind === "result";
}

function kindOf(subject: HoverSubject, object?: HeapObject): Phrase[] {
  return object && classOf(object) ? [{ code: className(object) }] : (recordWords(subject) ?? ["an object"]);
}

/** In an action, its view or an example, an instance variable holds only what this request or example has put there. */
function originInRequest(subject: HoverSubject, sign: string): HoverOrigin | null {
  const { name } = subject;
  const isGiven = name.kind === "instanceVariable" && isReadOfField(subject) && !isAssignedAbove(subject);
  const request = isGiven ? requestAt(subject) : null;
  if (!isGiven || (!request && !isInExample(subject.recording.program, name))) return null;
  const sites = settersOf(subject, name.name);
  const { own, others } = request
    ? settersInRequest(subject, request, sites)
    : { own: sites.map((site) => ({ site, when: [] })), others: [] };
  const lines = own.map(({ site, when }) => [...setterWords(subject, site), ...when]);
  const [only, second] = lines;
  const opening = [...kindOf(subject), sign];
  if (only && !second) return { headline: [...opening, ", ", ...only], setters: [], isTrivial: false };
  if (only) {
    const setters = limited(lines.map(capitalised), MOST_SETTERS, "set");
    return {
      headline: [
        ...opening,
        placesWords(
          subject,
          own.map(({ site }) => site),
        ),
      ],
      setters,
      isTrivial: false,
    };
  }
  const setters = setterLines(subject, others, (line) => ["For another action it is ", ...line]);
  return others.length > 0
    ? { headline: ["no assignment in sight runs for this action"], setters, isTrivial: false }
    : null;
}

/** Nothing is known of the object itself, so the hover says where the name gets it. */
function unknownOrigin(subject: HoverSubject, opening: HoverLine): HoverOrigin {
  const { name } = subject;
  const setters = unlistedSetters(subject, []);
  const [setter] = setters;
  const isParameter = name.kind === "local" && name.local.role === "parameter" && setter?.variable !== name;
  const giver = isParameter ? givenTo(subject, name.local.scope) : [];
  if (!setter) return { headline: [...opening, ...giver], setters: [], isTrivial: giver.length === 0 };
  // A pattern, a `rescue` and a named group bind a local too.
  const assigned = assignmentsIn(subject.recording.program).filter(
    ({ variable }) => variable?.kind === "local" && name.kind === "local" && variable.local === name.local,
  );
  if (name.kind === "local" && setter.variable !== name && assigned.length < name.local.writes.length)
    return {
      headline: [...opening, ...giver],
      setters: setterLines(subject, setters, (line) => ["May be ", ...line]),
      isTrivial: false,
    };
  if (setters.length === 1)
    return { headline: [...opening, ", ", ...setterWords(subject, setter)], setters: [], isTrivial: false };
  return {
    headline: [...opening, placesWords(subject, setters)],
    setters: setterLines(subject, setters, capitalised),
    isTrivial: false,
  };
}

function placesWords({ hasUnreadFiles }: HoverSubject, sites: readonly AssignmentSite[]): string {
  const isDoubtful = sites.some(({ name }) => name === "");
  return `, ${isDoubtful ? "perhaps " : ""}set in ${sites.length}${hasUnreadFiles ? " or more" : ""} places`;
}

function setterLines(
  subject: HoverSubject,
  setters: readonly AssignmentSite[],
  lead: (line: HoverLine) => HoverLine,
): HoverLine[] {
  return limited(
    setters.map((site) => lead(setterWords(subject, site))),
    MOST_SETTERS,
    "set",
  );
}

/** Its own method has surely assigned it by now, so that what other methods left in it is gone. */
function isAssignedAbove({ name, recording: { program }, shown }: HoverSubject): boolean {
  const scope = shown[0]?.activation.home.scope;
  return assignmentsIn(program).some(({ variable, at, method }) => {
    const isItsOwn =
      "name" in name && variable?.kind === name.kind && variable.name === name.name && method?.scope === scope;
    return isItsOwn && (at as Node).kind === "assign" && at.end <= name.start && surelyPrecedes(program, at, name);
  });
}

/** An instance, class or global variable, where it may still hold what other code gave it. */
function isReadOfField({ name, recording }: HoverSubject): boolean {
  const isField = name.kind === "instanceVariable" || name.kind === "classVariable" || name.kind === "global";
  return (
    isField &&
    !assignmentsIn(recording.program).some(({ variable, at }) => variable === name && (at as Node).kind === "assign")
  );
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
  const own = assignmentsIn(subject.recording.program).filter(
    ({ variable, at }) => variable === name && (at as Node).kind === "assign",
  );
  const setters = name.kind === "local" && name.local.role === "variable" ? settersOfLocal(subject, name.local) : own;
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
  if (name.kind === "constant") return settersOfConstant(subject, name);
  if (name.kind !== "instanceVariable" && name.kind !== "classVariable" && name.kind !== "global") return [];
  const isKnown = ({ site }: HeapObject): boolean => known.some((it) => it.site === site);
  const isListed = ({ code, at, variable }: AssignmentSite): boolean => {
    const given = (variable && subject.recording.sightings.get(variable))?.flatMap(({ value }) => value.objects) ?? [];
    return known.some(({ site }) => site === code || site === at) || (given.length > 0 && given.every(isKnown));
  };
  const all = settersOf(subject, name.name);
  const own = all.filter(({ variable, at }) => variable === name && (at as Node).kind === "assign");
  return own.length > 0 ? own : all.filter((site) => !isListed(site));
}

/** For a name that holds just what an instance variable held: where that one is set. */
function settersOfHeld(subject: HoverSubject, [object, ...others]: readonly HeapObject[]): HoverLine[] {
  const source = object?.outside && others.length === 0 ? sourceOf(object) : null;
  const reader = object?.chain;
  const isOurs = reader instanceof Activation && reader.home === subject.shown[0]?.activation.home;
  if (source?.kind !== "variable" || !/^[@$]/.test(source.name) || !isOurs) return [];
  return setterLines(subject, settersOf(subject, source.name), (line) => [{ code: source.name }, " is ", ...line]);
}

function givenTo(subject: HoverSubject, scope: Scope): Phrase[] {
  if (scope.kind !== "block") return [", passed by the caller"];
  const call = subject.recording.program.calls.find(({ block }) => block?.kind === "block" && block.scope === scope);
  const isProc = !call || (!call.receiver && (call.name === "proc" || call.name === "lambda"));
  return isProc
    ? [", passed by whatever calls the block"]
    : [
        ", given to the block by ",
        subject.code({ start: call.start, end: call.nameSpan.end }),
        ...subject.where(call.nameSpan),
      ];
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
    return fromOutside(subject, object, [...kindOf(subject, object), sign, frozen], sign);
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
