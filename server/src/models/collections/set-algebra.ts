// The methods of Set that combine, compare, flatten and partition sets.

import { answer, negate, type Answer } from "../../heap/answer";
import { EMPTY_TABLE, lookUp, tableSize, withEntries, type Table } from "../../heap/table";
import { boolean, BOOLEAN, integer, INTEGER, NIL, orNil, truthiness, type Value } from "../../heap/value";
import { alternativesOf, isA } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { keyId } from "../../interpreter/evaluation/keys";
import type { Model, ModelTable } from "../../interpreter/state/model";
import { entriesOf, everyEntry, firstWhere, isProperPart, put, update } from "./entries";
import type { Result } from "../results";
import { addMember, eachElement, eachMember, hasMember, isPlainSet, newSet, ofPlainSet } from "./set-members";
import { removeMember, withEachElement, type MemberEdit } from "./set-members";

const copy: Result = (call) => newSet(call, call.table, call.asCopy);

/** The members come from the argument, unless that is a set larger than the receiver. */
function intersection(call: CoreCall): Value {
  const { m } = call;
  const other = call.arg(0);
  const result = newSet(call);
  const collect = (from: Value, within: Value) => (): Value => {
    eachElement(call, from, (element) => {
      m.when(hasMember(m, entriesOf(m, within), element), () => {
        addMember(call, result, element);
      });
    });
    return result;
  };
  const isSet = isA(m, other, m.world.core("Set"));
  if (isSet === "no") return collect(other, call.receiver)();
  const [own, theirs] = [tableSize(call.table), isPlainSet(call, other) ? tableSize(entriesOf(m, other)) : null];
  const isSmaller = own === null || theirs === null ? "maybe" : answer(own < theirs);
  return m.branch(isSmaller, collect(call.receiver, other), collect(other, call.receiver));
}

function exclusiveUnion(call: CoreCall): Value {
  const { m } = call;
  const result = withEachElement(addMember, newSet)(call);
  eachMember(m, call.receiver, (member) => {
    const toggle = (edit: MemberEdit) => (): Value => {
      edit(call, result, member);
      return NIL;
    };
    m.branch(hasMember(m, entriesOf(m, result), member), toggle(removeMember), toggle(addMember));
  });
  // Ruby 4.0 begins with the receiver's members.
  update(m, result, (table) =>
    withEntries(table, table.entries, table.others, table.ordered && table.entries.length < 2),
  );
  return result;
}

function isWithin(call: CoreCall, small: Table, large: Table): Answer {
  if (small.byIdentity !== "no" || large.byIdentity !== "no") return "maybe";
  return everyEntry(small, ({ key }) => hasMember(call.m, large, key));
}

function inclusion(direction: "subset" | "superset", proper: boolean): Model {
  const returns: Result = (call) => {
    if (!isPlainSet(call, call.arg(0))) return BOOLEAN;
    const [own, other] = [call.table, entriesOf(call.m, call.arg(0))];
    const [small, large] = direction === "subset" ? [own, other] : [other, own];
    const contained = isWithin(call, small, large);
    return boolean(proper ? isProperPart(contained, small, large) : contained);
  };
  return { returns };
}

function compareSets(call: CoreCall): Value {
  if (!isPlainSet(call, call.arg(0))) return orNil(INTEGER);
  const [own, other] = [call.table, entriesOf(call.m, call.arg(0))];
  const [below, above] = [isWithin(call, own, other), isWithin(call, other, own)];
  if (below === "maybe" || above === "maybe") return orNil(INTEGER);
  return below === "no" && above === "no" ? NIL : integer(Number(above === "yes") - Number(below === "yes"));
}

function intersects(call: CoreCall): Answer {
  const { m, table } = call;
  const other = call.arg(0);
  if (isPlainSet(call, other) && table.byIdentity === "no" && entriesOf(m, other).byIdentity === "no") {
    return firstWhere(entriesOf(m, other), ({ key }) => hasMember(m, table, key)).found;
  }
  const met = m.withExit((exit) => {
    if (isA(m, other, m.world.core("Set")) !== "no") m.mayLeave(exit, BOOLEAN);
    eachElement(call, other, (element) => {
      m.when(hasMember(m, call.table, element), () => m.leave(exit, boolean(true)));
    });
    return boolean(false);
  });
  return truthiness(met);
}

function nesting(call: CoreCall): Answer {
  return firstWhere(call.table, ({ key }) => isA(call.m, key, call.m.world.core("Set"))).found;
}

/** Sets within sets within sets are rare enough to be given up on. */
function flattened(call: CoreCall): Value | null {
  const { m } = call;
  const isNested = ({ key }: { key: Value }): Answer => isA(m, key, m.world.core("Set"));
  const isShallow = everyEntry(call.table, (entry) =>
    isPlainSet(call, entry.key) ? negate(firstWhere(entriesOf(m, entry.key), isNested).found) : negate(isNested(entry)),
  );
  if (isShallow !== "yes") return null;
  const result = newSet(call);
  const keep = (member: Value): void => {
    addMember(call, result, member);
  };
  eachMember(m, call.receiver, (member) => {
    m.alternatives(alternativesOf(member), (one) => {
      if (isPlainSet(call, one)) eachMember(m, one, keep);
      else keep(one);
      return NIL;
    });
  });
  return result;
}

function flattenInPlace(call: CoreCall): Value {
  const nested = nesting(call);
  if (nested === "no") return NIL;
  const flat = nested === "yes" ? flattened(call) : null;
  if (!flat) return call.unseen();
  call.change("rewrites");
  update(call.m, call.receiver, () => entriesOf(call.m, flat));
  return call.receiver;
}

/** A hash from each result of the block to the set of the members that gave it. */
function classify(call: CoreCall): Value {
  const { m } = call;
  const groups = call.newHash(EMPTY_TABLE);
  eachMember(m, call.receiver, (member) => {
    const label = call.yield(member);
    const table = entriesOf(m, groups);
    const { found, value } = lookUp(table, keyId(m, table, label));
    const start = (): Value => {
      const group = newSet(call, EMPTY_TABLE, { role: "group" });
      put(m, groups, label, group);
      return group;
    };
    m.alternatives(alternativesOf(m.branch(found, () => value, start)), (group) => {
      addMember(call, group, member);
      return NIL;
    });
  });
  return groups;
}

export const SET_ALGEBRA: ModelTable = {
  "flatten!": { returns: ofPlainSet(flattenInPlace) },
  flatten: { returns: ofPlainSet((call) => flattened(call) ?? call.unseen()) },
  classify: { returns: ofPlainSet(classify), enumerates: true, total: true },

  "| + union": { returns: ofPlainSet(withEachElement(addMember, copy)) },
  "- difference": { returns: ofPlainSet(withEachElement(removeMember, copy)) },
  "& intersection": { returns: ofPlainSet(intersection) },
  "^": { returns: ofPlainSet(exclusiveUnion) },

  "<= subset?": inclusion("subset", false),
  "< proper_subset?": inclusion("subset", true),
  ">= superset?": inclusion("superset", false),
  "> proper_superset?": inclusion("superset", true),
  "<=>": { returns: compareSets, total: true },
  "intersect?": { returns: (call) => boolean(intersects(call)) },
  "disjoint?": { returns: (call) => boolean(negate(intersects(call))) },
};
