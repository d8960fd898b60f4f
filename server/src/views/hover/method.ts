// The hover on a method's name, at its `def` or at a call: what it does to its arguments and to state, and what it returns.

import { claimsOf, type ParameterClaim, type ResultClaim } from "../../effects/claims";
import { SURE } from "../../effects/data";
import { pathText } from "../../effects/paths";
import { routineName, type AnalysedRoutine, type ProjectEffects } from "../../effects/project-effects";
import { factsOf, isWriter } from "../../models/method-facts";
import { groupBy } from "../../project/group-by";
import { shortened } from "../../rules/rule";
import { forEachChild, type Part } from "../../syntax/children";
import type { Call, Node, Span } from "../../syntax/tree";
import { branchesOf, isRaise, isWithin } from "../ancestry";
import type { Recording } from "../recording";
import type { Phrase } from "../view-data";
import { codes, distinct, series, type HoverLine, type HoverPlace } from "./subject";

const MOST_NAMED = 4;

export interface NamedMethod {
  readonly name: Span;
  readonly routines: readonly AnalysedRoutine[];
  /** Another method may run in their place, so that nothing can be promised. */
  readonly isGuessed: boolean;
}

export function methodAt(recording: Recording, offset: number): NamedMethod | null {
  const { definitions, calls } = recording.program;
  const isUnderCursor = ({ nameSpan }: { readonly nameSpan: Span }): boolean =>
    isWithin({ start: offset, end: offset + 1 }, nameSpan);
  const def = definitions.find(isUnderCursor);
  const routine = def && recording.effects.routineAround(def.nameSpan);
  if (def) return routine?.node === def ? { name: def.nameSpan, routines: [routine], isGuessed: false } : null;
  const call = calls.find(isUnderCursor);
  const found = call && recording.effects.calleesAt(call.nameSpan);
  if (!found) return null;
  const isGuessed = found.isGuessed || found.callees.length > 1;
  return {
    name: call.nameSpan,
    routines: isGuessed ? likeliest(recording, call, found.callees) : found.callees,
    isGuessed,
  };
}

/** Effects choose by name where they do not know the receiver. The evaluation may have known it, or a name may be too common. */
function likeliest(
  { evidence }: Recording,
  call: Call,
  candidates: readonly AnalysedRoutine[],
): readonly AnalysedRoutine[] {
  const methods = evidence.calls.flatMap(({ invocation, method }) => (invocation.node === call ? method : []));
  const followed = candidates.filter(({ node }) =>
    methods.some((method) => method.kind === "code" && method.def === node),
  );
  if (followed.length > 0 || methods.some(({ kind }) => kind !== "unseen" && kind !== "missing")) return followed;
  const isCommon = call.name === "new" || call.name === "call" || factsOf(call.name) !== undefined;
  return !call.receiver || (candidates.length === 1 && !isCommon) ? candidates : [];
}

/** One sentence for each method that has something to tell. */
export function effectLines(
  project: ProjectEffects,
  place: HoverPlace,
  { routines, isGuessed }: NamedMethod,
): HoverLine[] {
  return routines.slice(0, MOST_NAMED).flatMap((routine) => {
    const told = clausesOf(project, place, routine, isGuessed);
    const last = told.pop();
    if (!last) return [];
    const hasAnd = [...told, last].some((clause) => clause.includes(" and ") || clause.at(-1) === " alone");
    const others = told.length === 0 ? [] : [...series(told), told.length > 1 || hasAnd ? ", and " : " and "];
    const owner = isGuessed ? [" may be ", { code: withoutNamespace(routineName(routine)) }, ", which"] : [];
    return [[{ strong: signatureOf(routine) }, ...owner, " ", ...others, ...last]];
  });
}

function withoutNamespace(name: string): string {
  return name.replace(/^(\w+::)+/, "");
}

function signatureOf({ member, effects }: AnalysedRoutine): string {
  const written = effects.parameters.map(({ name, kind }) => {
    const sigil = kind === "rest" ? "*" : kind === "keywordRest" ? "**" : "";
    return name.startsWith("*") ? name : `${sigil}${name}${kind === "keyword" ? ":" : ""}`;
  });
  return `${member?.name ?? ""}${written.length > 0 ? `(${shortened(written.join(", ").replace("*, **", "..."))})` : ""}`;
}

function clausesOf(
  project: ProjectEffects,
  place: HoverPlace,
  routine: AnalysedRoutine,
  isGuessed: boolean,
): HoverLine[] {
  const { parameters, changes, returns } = claimsOf(project, routine);
  const changed = parameters.filter(({ effect }) => effect === "changes");
  const left = isGuessed ? [] : parameters.filter(({ effect, keptIn }) => effect === "leaves" && keptIn.length === 0);
  const isSingle =
    left.length === 1 && !routine.effects.parameters.some(({ kind }) => kind === "rest" || kind === "keywordRest");
  const whole = left.length === parameters.length ? [isSingle ? "its argument" : "its arguments"] : null;
  const kept = parameters.filter(({ keptIn }) => keptIn.length > 0);
  const state = stateClauses(
    routine,
    changes.filter((name) => !kept.some(({ keptIn }) => keptIn.includes(name))),
  );
  const result = isGuessed
    ? []
    : resultClause(
        routine,
        returns,
        changed.length === 1 && state.length === 0 && kept.length + left.length === 0 ? changed[0] : undefined,
      );
  return [
    ...changed.map((claim) => [
      ...changeWords(claim).map((it, at): Phrase => (at === 1 ? { code: it } : `${it} `)),
      " (",
      ...placesOf(project, place, routine, claim),
      ")",
    ]),
    ...(left.length > 0 ? [["leaves ", ...(whole ?? both(left.map(({ name }) => name))), " alone"]] : []),
    ...kept.map(({ name, keptIn: places }) => ["keeps ", { code: name }, " in ", ...both(places)]),
    ...state,
    ...(result.length > 0 ? [result] : []),
  ];
}

/** What may happen to other classes' state several calls away is too faint a lead for a hover. */
function stateClauses({ member, effects }: AnalysedRoutine, names: readonly string[]): HoverLine[] {
  const verbOf = (name: string): string | null => {
    const isField = /^@[^@]/.test(name);
    const inside = effects.changes.filter(
      ({ path }) => `${pathText(path)}.`.startsWith(name) && !/^\w/.test(pathText(path).slice(name.length)),
    );
    const changes =
      inside.length > 0 ? inside : effects.changes.filter((it) => it.kind === "setsField" && name.endsWith(it.name));
    const isSure = changes.length === 0 || changes.some(({ doubt }) => doubt === SURE);
    if (isField && member?.name === "initialize") return null;
    if (!isSure) return isField || changes.some(({ via }) => via === null) ? "may change " : null;
    return inside.length > 0 ? "changes " : "sets ";
  };
  return [...groupBy(names, verbOf)].map(([verb, group]) => [verb, ...both(group.map(withoutNamespace))]);
}

/** "changes" and `options`, or "may change something in" and `options`. */
export function changeWords({ name, isSure, changes }: ParameterClaim): [verb: string, name: string] {
  const direct = changes.filter(({ path }) => path.steps.length === 0);
  const isCertain =
    isSure && (direct.length > 0 ? direct : changes).some(({ doubt, isDeferred }) => doubt === SURE && !isDeferred);
  return [`${isCertain ? "changes" : "may change"}${direct.length > 0 ? "" : " something in"}`, name];
}

function both(names: readonly string[]): Phrase[] {
  const [last] = names.slice(-1);
  if (last === undefined || names.length === 1 || names.length > MOST_NAMED)
    return series(codes(names), ", ", MOST_NAMED);
  return [...series(codes(names.slice(0, -1))), " and ", { code: last }];
}

/** "lines 5, 6" */
function placesOf(
  project: ProjectEffects,
  place: HoverPlace,
  routine: AnalysedRoutine,
  { changes }: ParameterClaim,
): Phrase[] {
  const places = changes.toSorted((a, b) => a.at.start - b.at.start).map(({ at }) => project.placeOf(routine, at));
  const links = places.map(({ span, elsewhere }) => (elsewhere ? place.linkTo(elsewhere) : place.link(span)));
  const unique = links.filter(({ link }, at) => links.findIndex((other) => other.link === link) === at);
  const areLines = unique.length > 1 && unique.every(({ elsewhere }) => !elsewhere);
  const items = unique.map((it) => [areLines ? { ...it, link: it.link.replace("line ", "") } : it]);
  return [...(areLines ? ["lines "] : []), ...series(items, ", ", MOST_NAMED)];
}

function resultClause(
  { node, member }: AnalysedRoutine,
  returns: readonly ResultClaim[],
  justNamed: ParameterClaim | undefined,
): HoverLine {
  const isWhole =
    "kind" in node &&
    node.kind === "def" &&
    returns.every(({ kind }) => kind !== "unknown") &&
    exitsOf(node.body).every(givesObject);
  if (isWriter(member?.name ?? "") || member?.name.startsWith("initialize")) return [];
  const options = returns.flatMap((claim): HoverLine[] => {
    if (!("of" in claim)) return claim.kind === "new" && isWhole ? [["a new object"]] : [];
    if (claim.kind === "same" && claim.of.endsWith("[…]"))
      return [["something in ", { code: claim.of.replace(/(\[…\])+$/, "") }]];
    if (claim.kind === "shallowCopy") return [["a shallow copy of ", { code: claim.of }]];
    return [
      claim.of === justNamed?.name
        ? ["that same object"]
        : claim.of === "self"
          ? [{ code: "self" }]
          : [{ code: claim.of }, " itself"],
    ];
  });
  return options.length === 0
    ? []
    : [isWhole ? "returns " : "may return ", ...series(distinct(options), " or ", MOST_NAMED)];
}

/** The expressions whose value the method returns. Null stands for the nil of a missing branch or a bare `return`. */
function exitsOf(body: Node): (Node | null)[] {
  const exits = [body] as (Node | null)[];
  const pending: Part[] = [body];
  for (const part of pending) {
    if (part.kind === "return") exits.push(part.value);
    if (part.kind !== "def" && part.kind !== "lambda") forEachChild(part, (child) => pending.push(child));
  }
  return exits.flatMap(tailsOf);
}

function tailsOf(node: Node | null): (Node | null)[] {
  switch (node?.kind) {
    case "sequence":
      return tailsOf(node.statements.at(-1) ?? null);
    case "if":
      return [node.whenTrue, node.whenFalse].flatMap(tailsOf);
    case "case":
      return [...node.clauses.map(({ body }) => body), node.otherwise].flatMap(tailsOf);
    case "begin":
      return [...(node.otherwise ? [] : [node.body]), ...branchesOf(node)].flatMap(tailsOf);
    case "assign":
      return tailsOf(node.value);
    default:
      return node && (node.kind === "return" || isRaise(node)) ? [] : [node];
  }
}

/** Effects leave numbers and nil out of a result, so only code that gives neither lets a sentence say "returns". */
function givesObject(node: Node | null): boolean {
  switch (node?.kind) {
    case "local":
      return node.local.writes.length === 1 && (node.local.role === "parameter" || !node.local.writtenUnderModifier);
    case "call": {
      const { returns, yields } = factsOf(node.name) ?? {};
      // Where the method was given no block to hand on, `each(&block)` gives an Enumerator.
      if (yields === "parts" && node.block?.kind === "blockPass" && node.block.value.kind === "local") return false;
      return (
        !node.safe &&
        (node.name === "new" || ["receiver", "copy", "mapped", "groups", "new", "argument"].includes(returns ?? ""))
      );
    }
    case "operatorAssign":
      return node.operator === "||" && givesObject(node.value);
    default:
      return ["self", "instanceVariable", "classVariable", "constant", "string", "array", "hash"].includes(
        node?.kind ?? "",
      );
  }
}
