// What a class or module says of its own name and its ancestors.

import { exactList, looseList, UNSEEN_LIST } from "../../heap/list";
import {
  BOOLEAN,
  boolean,
  FALSE,
  NO_TOKEN,
  orNil,
  soleObject,
  TRUE,
  unionOf,
  withToken,
  type Value,
} from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { isInSight, isWholeProgram } from "../../interpreter/calls/missing-methods";
import { pooledString } from "../../interpreter/state/memory";
import type { ModelTable } from "../../interpreter/state/model";
import { moduleOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { isWritten } from "../../interpreter/state/written";
import { nilOr, someInteger } from "../results";
import { keptString } from "../strings/string-identity";

/** A script is taken for the whole program, so only there is a name or an ancestry known in full. */
function knownModule({ m }: CoreCall, value: Value): RubyModule | null {
  const object = soleObject(value);
  return m.coverage.isScript && object?.outside === false ? moduleOf(object) : null;
}

function knownName(call: CoreCall): string | null {
  const name = knownModule(call, call.receiver)?.name;
  return name && !name.includes("#") ? name : null;
}

function moduleName(call: CoreCall): Value {
  const name = knownName(call);
  return name === null
    ? orNil(pooledString(call.m, null, "name"))
    : keptString(call.m, "the name of a module", name, "name");
}

/** Libraries mix modules of their own into Object and the other core classes, so the list is known only that far. */
function ancestors(call: CoreCall): Value {
  const { m } = call;
  const all = knownModule(call, call.receiver)?.ancestors ?? [];
  const isWhole = isWholeProgram(m) && !isWritten(m, (code) => code.calls("require").length > 0);
  const unsure = all.findIndex(
    (it) => it.unseen || it.partial || (it.isCore && !(isWhole && PLAIN_ANCESTORS.has(it.name ?? ""))),
  );
  const items = (unsure < 0 ? all : all.slice(0, unsure)).map((module) => m.world.valueOf(module));
  return call.newArray(
    unsure < 0 && all.length > 0 ? exactList(items) : { ...UNSEEN_LIST, items: isWhole ? items : [] },
  );
}

/** Ruby promises no order, and a class with no name may have been collected. */
export function subclasses(call: CoreCall): Value {
  const { m } = call;
  const own = knownModule(call, call.receiver);
  // In a loop that is not followed pass by pass, or with other files loaded, not all are listed yet.
  const areAllMade = m.undecided === 0 && m.sources.programs().length === 1;
  if (!own || own.isCore || !areAllMade || !isWholeProgram(m) || !isInSight(m, call.receiver, call.name))
    return call.unseen();
  const known = own.subclasses.filter(({ attached }) => !attached).map((it) => m.world.valueOf(it));
  return call.newArray(known.length === 0 ? exactList([]) : looseList(withToken(unionOf(known), NO_TOKEN)));
}

const PLAIN_ANCESTORS = new Set(
  "BasicObject Kernel Object Comparable Enumerable Struct Array Hash String Symbol Integer Float Numeric Exception StandardError RuntimeError ArgumentError".split(
    " ",
  ),
);

/** True, false, or nil where the two are not related. */
function compareModules(call: CoreCall): Value {
  const [own, other] = [knownModule(call, call.receiver), knownModule(call, call.arg(0))];
  if (own && own === other) return boolean(call.name.endsWith("="));
  const [below, above] = call.name.startsWith("<") ? [own, other] : [other, own];
  if (above && below?.inheritsFrom(above) === "yes") return TRUE;
  return below && above?.inheritsFrom(below) === "yes" ? FALSE : orNil(BOOLEAN);
}

function includesModule(call: CoreCall): Value {
  const [own, other] = [knownModule(call, call.receiver), knownModule(call, call.arg(0))];
  return boolean(own && other && own !== other ? own.inheritsFrom(other) : "maybe");
}

export const ANCESTRY: ModelTable = {
  "< <= > >=": { returns: compareModules },
  "include?": { returns: includesModule },
  "<=>": { returns: nilOr(someInteger), total: true },
  name: { returns: moduleName, total: true },
  "to_s inspect": { returns: (call) => call.newString(knownName(call)), total: true },
  ancestors: { returns: ancestors, total: true },
  included_modules: { returns: (call) => call.newArray(UNSEEN_LIST) },
};
