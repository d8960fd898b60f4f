// The hover on a method's name, at its `def` or at a call: what it does to its arguments and to state, and what it returns.

import { claimsOf, type ParameterClaim, type ResultClaim } from "../../effects/claims";
import { SURE } from "../../effects/data";
import { pathText } from "../../effects/paths";
import type { AnalysedRoutine, ProjectEffects } from "../../effects/project-effects";
import { factsOf } from "../../models/method-facts";
import { forEachChild, type Part } from "../../syntax/children";
import type { Node, Span } from "../../syntax/tree";
import { branchesOf, isRaise, isWithin } from "../ancestry";
import { shortened } from "../../rules/rule";
import type { Phrase } from "../view-data";
import { codes, distinct, series, type HoverLine, type HoverPlace } from "./subject";

const MOST_NAMED = 4;

export interface NamedMethod {
  readonly name: Span;
  readonly routines: readonly AnalysedRoutine[];
  /** Another method may run in their place, so that nothing can be promised. */
  readonly isGuessed: boolean;
}

export function methodAt(project: ProjectEffects, offset: number): NamedMethod | null {
  const { definitions, calls } = project.program;
  const isUnderCursor = ({ nameSpan }: { readonly nameSpan: Span }): boolean =>
    isWithin({ start: offset, end: offset + 1 }, nameSpan);
  const def = definitions.find(isUnderCursor);
  const routine = def && project.routineAround(def.nameSpan);
  if (def) return routine?.node === def ? { name: def.nameSpan, routines: [routine], isGuessed: false } : null;
  const call = calls.find(isUnderCursor);
  const found = call && project.calleesAt(call.nameSpan);
  if (!found) return null;
  return { name: call.nameSpan, routines: found.callees, isGuessed: found.isGuessed || found.callees.length > 1 };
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
    const owner = isGuessed ? [", if it is that of ", { code: routine.owner.name }, ","] : [];
    return [[{ strong: signatureOf(routine) }, ...owner, " ", ...others, ...last]];
  });
}

function signatureOf({ member, effects }: AnalysedRoutine): string {
  const written = effects.parameters.map(({ name, kind }) => {
    const sigil = kind === "rest" ? "*" : kind === "keywordRest" ? "**" : "";
    return name.startsWith("*") ? name : `${sigil}${name}${kind === "keyword" ? ":" : ""}`;
  });
  return `${member?.name ?? ""}${written.length > 0 ? `(${shortened(written.join(", "))})` : ""}`;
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
  const whole = left.length === parameters.length ? [left.length === 1 ? "its argument" : "its arguments"] : null;
  const kept = parameters.filter(({ keptIn }) => keptIn.length > 0);
  const keptIn = new Set(kept.flatMap((it) => it.keptIn));
  const state = changes.filter(
    (name) => !keptIn.has(name) && !(routine.member?.name === "initialize" && /^@[^@]/.test(name)),
  );
  const isStateSure = state.every((name) =>
    routine.effects.changes.every((it) => it.doubt === SURE || !pathText(it.path).startsWith(name)),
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
    ...(state.length > 0 ? [[isStateSure ? "changes " : "may change ", ...both(state)]] : []),
    ...(result.length > 0 ? [result] : []),
  ];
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
  { node }: AnalysedRoutine,
  returns: readonly ResultClaim[],
  justNamed: ParameterClaim | undefined,
): HoverLine {
  const isWhole =
    "kind" in node &&
    node.kind === "def" &&
    returns.every(({ kind }) => kind !== "unknown") &&
    exitsOf(node.body).every(givesObject);
  const options = returns.flatMap((claim): HoverLine[] => {
    if (!("of" in claim)) return claim.kind === "new" && isWhole ? [["a new object"]] : [];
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
      const returns = factsOf(node.name)?.returns;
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
