// In a long library file, half of the methods can neither show a fault nor feed one, and are not evaluated on their own.
// A rule that needs a method's events for another reason than those here has to add it.

import type { Suspects } from "../interpreter/unseen/schedule";
import { fillsWithOne, type Flows } from "../project/flows";
import { groupBy } from "../project/group-by";
import type { Leads } from "../project/leads";
import { isValueConstant, namesValue } from "../project/names";
import { isScript } from "../project/script";
import { stateChangers } from "../project/summaries";
import { encloses } from "../syntax/spans";
import type { Call, Local, Program, Span } from "../syntax/tree";
import { makesCopy } from "./facts/copying-methods";

/** In characters. A shorter file costs too little to be worth the risk of leaving a method out. */
export const LONG_LIBRARY = 2_000;

/** They may change an object, or prepare a fault, though their names do not say so. */
const TELLING = new Set(
  `dup clone freeze inject reduce send public_send instance_variable_set class_variable_set read readpartial sysread
   read_nonblock setbyte add? define_method`.split(/\s+/),
);

/** Null for all. */
export function suspectsIn(program: Program, flows: Flows, leads: Leads | null): Suspects | null {
  if (program.text.length < LONG_LIBRARY || isScript(program)) return null;
  const { feeds, givers } = feedersIn(program, flows, leads);
  const methodNames = flows.methodNames();
  const lost = flows.locals.filter(
    (it) =>
      mayBeLost(program, it) ||
      (it.role === "variable" && (methodNames.has(it.name) || methodNames.has(`${it.name}=`))),
  );
  const changedFields = new Set(
    flows.changed.flatMap(({ receiver }) => (receiver.kind === "instanceVariable" ? receiver.name : [])),
  );
  const changeState = stateChangers(flows);
  const { walks } = flows;
  const classes = new Set(flows.classNames);
  // A class that is given a constant may keep it, and change it in a later call.
  const handovers = program.calls.filter(
    ({ receiver, args }) =>
      receiver?.kind === "constant" && !namesValue(receiver.name) && args.some(isValueConstant) && changeState.size > 0,
  );
  const mayKeep = handovers.some(({ name }) => name === "new");
  const isTelling = (call: Call): boolean => {
    const { name, receiver } = call;
    if (name === "new") return receiver?.kind !== "constant" || fillsWithOne(call);
    if (mayKeep && receiver && changeState.has(name)) return true;
    return TELLING.has(name) || (changeState.has(name) && walks.some(({ block }) => block && encloses(block, call)));
  };
  const marks: Span[] = [
    ...flows.changed.map(({ receiver }) => receiver),
    ...feeds,
    ...flows.changesOfSelf,
    ...(leads?.inspected ?? []),
    ...handovers,
    ...program.calls.filter(isTelling),
    ...flows.statements.filter(({ name }) => makesCopy(name, true)),
    ...flows.localObjects.filter(({ receiver }) => receiver?.kind === "constant" && classes.has(receiver.name)),
    ...walks.filter(({ receiver }) => receiver?.kind === "instanceVariable" && changedFields.has(receiver.name)),
    ...lost.flatMap((local) => [...local.writes, ...flows.callsOf(flows.methodOf(local)?.name ?? "")]),
    ...strayNames(program, flows),
  ];
  const starts = marks.map(({ start }) => start).sort((a, b) => a - b);
  let next = 0;
  const methods = new Set(
    program.definitions.filter((def, index) => {
      while ((starts[next] ?? Infinity) < def.start) next++;
      const inner = program.definitions[index + 1];
      return def.name === "initialize" || (starts[next] ?? Infinity) < def.end || (inner && encloses(def, inner));
    }),
  );
  return { methods, givers };
}

/** What gives the file's changes their objects. The search for leads has begun from those same changes. */
function feedersIn({ calls }: Program, flows: Flows, leads: Leads | null): Pick<Leads, "feeds" | "givers"> {
  const sharesOne = calls.some(fillsWithOne);
  if (leads && !sharesOne) return leads;
  const search = flows.searchFromChanges();
  // What a writer is called on matters where one object stands in for many.
  if (sharesOne) for (const { receiver } of flows.changed) search.follow(receiver, "itself");
  if (!leads) return search;
  return { feeds: [...search.feeds, ...leads.feeds], givers: new Set([...search.givers, ...leads.givers]) };
}

/** Nothing may read what it is last given, or it is a block's parameter that is assigned. */
function mayBeLost({ text, start }: Program, { role, scope, reads, writes }: Local): boolean {
  const last = writes.at(-1);
  if (!last || (role === "parameter" && writes.length === 1)) return false;
  const isUpdatedFirst = reads[0]?.start === writes[0]?.start;
  // In `a = a.strip` the last read stands after the last write, and still comes before the assignment.
  const between = text.slice(last.end - start, (reads.at(-1)?.start ?? start) - start);
  const isLastReadNear = writes.length > 1 && !between.includes("\n");
  return (role === "parameter" && scope.kind === "block") || reads.length === 0 || isUpdatedFirst || isLastReadNear;
}

/** Calls that are spelled as a variable of the same method is. */
function strayNames({ calls }: Program, flows: Flows): Call[] {
  const byName = groupBy(flows.locals, ({ name }) => name);
  const isInMethodOf = (call: Call, { scope }: Local): boolean => {
    let home = scope;
    while (home.kind === "block" && home.parent) home = home.parent;
    return encloses(home, call);
  };
  return calls.filter((call) => call.bare && byName.get(call.name)?.some((local) => isInMethodOf(call, local)));
}
