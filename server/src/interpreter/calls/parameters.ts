// Binds arguments to the parameters of a method or block.

import { answer, type Answer } from "../../heap/answer";
import { Joiner } from "../../heap/joiner";
import { anyElement, dropped, exactList, hasIndex, joinLists, presentAt, type List } from "../../heap/list";
import { EMPTY_TABLE, lookUp, tableSize, UNSEEN_TABLE, withoutEntry, type Table } from "../../heap/table";
import { identified, mayBeUnseen, NIL, soleObject, symbol, type Value } from "../../heap/value";
import type { Destructure, LocalVariable, Node, Parameters } from "../../syntax/tree";
import { assign, distribute } from "../evaluation/assignment";
import type { Arguments, Callable } from "../state/block";
import { withKeywordHash } from "./calls";
import { spread, unpack } from "../evaluation/conversions";
import { evaluate } from "../evaluation/evaluate";
import { keyId } from "../evaluation/keys";
import { writeLocal } from "../state/locals";
import type { Machine } from "../state/machine";
import { embodied, withStep, newArray, newHash } from "../state/memory";
import { asDeclared } from "./declared-parameters";
import { procOf } from "./procs";
import { mayRaise } from "../state/raising";
import { refuseArguments, wrongKeywords, wrongNumberFor } from "./argument-errors";

/** A method or lambda is `strict` about the number of arguments. A proc is `lenient`, and spreads a lone array. */
export type Strictness = "strict" | "lenient";

export function bindParameters(
  m: Machine,
  parameters: Parameters,
  args: Arguments,
  block: Callable | null,
  strictness: Strictness,
): void {
  const takesKeywords = parameters.keywords.length > 0 || parameters.keywordRest !== null;
  let list = takesKeywords ? args.list : withKeywordHash(m, args.list, args.keywords);
  const [only] = list.items;
  if (only && list.size === 1 && strictness === "lenient" && spreadsLoneArray(parameters))
    list = unpack(m, only, parameters.optional.length + parameters.post.length === 0 ? parameters.required.length : 0);
  else if (list.size === null && strictness === "lenient" && spreadsLoneArray(parameters)) list = orSpread(m, list);
  if (strictness === "strict") demandCount(m, parameters, list, args.keywords, takesKeywords);
  bindPositional(m, parameters, list, strictness);
  if (takesKeywords) {
    const hidden = args.list.rest !== null && mayBeUnseen(args.list.rest);
    bindKeywords(m, parameters, args.keywords ?? (hidden ? UNSEEN_TABLE : EMPTY_TABLE));
  }
  if (parameters.block) {
    m.moveTo(parameters.block);
    bind(m, parameters.block, block ? procOf(m, block) : NIL);
  }
  if (!m.isDead()) m.observer?.entered?.(m);
}

export function spreadsLoneArray({ required, optional, post, rest, trailingComma }: Parameters): boolean {
  const count = required.length + optional.length + post.length;
  return count > 1 || (count === 1 && (rest !== null || trailingComma));
}

export function fits({ required, optional, post, rest }: Parameters, list: List): Answer {
  const least = required.length + post.length;
  const most = rest ? Infinity : least + optional.length;
  if (list.size !== null) return answer(list.size >= least && list.size <= most);
  if (list.items.length > most) return "no";
  return list.items.length >= least && rest ? "yes" : "maybe";
}

/** A list of unknown length may be one array, which a proc would spread. */
function orSpread(m: Machine, list: List): List {
  if (list.items.length > 1) return list;
  return joinLists(list, spread(m, presentAt(list, 0), "to_ary"), new Joiner(false));
}

function demandCount(
  m: Machine,
  parameters: Parameters,
  list: List,
  keywords: Table | null,
  takesKeywords: boolean,
): void {
  const holds = fits(parameters, list);
  if (holds === "maybe") mayRaise(m);
  if (holds !== "no") return;
  const isOneTooMany = list.size !== null && fits(parameters, exactList(list.items.slice(0, -1))) === "yes";
  const shape = isOneTooMany && !keywords ? soleObject(list.items.at(-1))?.shape : null;
  const surplus = shape === "proc" || (shape === "hash" && takesKeywords) ? shape : undefined;
  refuseArguments(m, parameters, wrongNumberFor(parameters, list.size, keywords), surplus);
}

function demandFit(m: Machine, holds: Answer, parameters: Parameters, message: () => string | null): void {
  if (holds === "no") refuseArguments(m, parameters, message());
  else if (holds === "maybe") mayRaise(m);
}

function bindPositional(
  m: Machine,
  { required, optional, rest, post }: Parameters,
  given: List,
  strictness: Strictness,
): void {
  let list = given;
  const most = required.length + optional.length + post.length;
  // A proc drops the arguments that it has no parameters for, rather than giving the last ones to its last parameters.
  if (!rest && !list.rest && list.items.length > most) list = exactList(list.items.slice(0, most));
  const { before, middle, after } = distribute(list, required.length, post.length);
  const present = (value: Value | undefined, index: number | null): Value =>
    strictness === "strict" && list.rest ? presentAt(list, index) : (value ?? NIL);
  required.forEach((target, index) => {
    bind(m, target, present(before[index], index));
  });
  post.forEach((target, index) => {
    bind(m, target, present(after[index], null));
  });
  if (rest) {
    m.moveTo(rest);
    bind(m, rest, newArray(m, dropped(middle, optional.length)));
  }
  optional.forEach(({ variable, fallback }, index) => {
    const value = middle.rest && post.length > 0 ? anyElement(middle) : presentAt(middle, index);
    bindOrDefault(m, variable, hasIndex(middle, index), value, fallback);
  });
}

function bindKeywords(m: Machine, parameters: Parameters, given: Table): void {
  const { keywords, keywordRest } = parameters;
  const message = (): string | null => wrongKeywords(parameters, given);
  const ids = keywords.map(({ variable }) => keyId(m, EMPTY_TABLE, symbol(variable.local.name)));
  const others = ids.reduce(withoutEntry, given);
  if (keywordRest) {
    m.moveTo(keywordRest);
    bind(m, keywordRest, newHash(m, others));
  } else if (tableSize(others) !== 0) {
    demandFit(m, others.entries.some((entry) => entry.sure) ? "no" : "maybe", parameters, message);
  }
  // Every keyword that is given is bound before any default is evaluated.
  const found = keywords.map(({ variable, fallback }, index) => {
    const { found: isGiven, value } = lookUp(given, ids[index] ?? null);
    return { variable, fallback, isGiven, value };
  });
  for (const { fallback, isGiven } of found) if (!fallback) demandFit(m, isGiven, parameters, message);
  for (const { variable, fallback, value, isGiven } of found.toSorted(
    (a, b) => Number(a.isGiven !== "yes") - Number(b.isGiven !== "yes"),
  )) {
    if (fallback) bindOrDefault(m, variable, isGiven, value, fallback);
    else bind(m, variable, value);
  }
}

function bindOrDefault(m: Machine, variable: LocalVariable, isGiven: Answer, value: Value, fallback: Node): void {
  const chosen = m.branch(
    isGiven,
    () => passed(m, variable, value),
    () => evaluate(m, fallback),
  );
  store(m, variable, identified(chosen));
}

function bind(m: Machine, target: LocalVariable | Destructure, value: Value): void {
  if (target.kind === "destructure") assign(m, target, identified(value));
  else store(m, target, passed(m, target, value));
}

function passed(m: Machine, variable: LocalVariable, value: Value): Value {
  const { name } = variable.local;
  m.moveTo(variable);
  return withStep(
    m,
    asDeclared(m, variable.local, value) ?? embodied(m, value, { kind: "parameter", name }),
    "argument",
    name,
  );
}

function store(m: Machine, variable: LocalVariable, value: Value): void {
  if (m.isDead()) return;
  writeLocal(m, variable.local, value);
  m.observer?.evaluated?.(variable, value, m);
}
