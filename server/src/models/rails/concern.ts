// ActiveSupport::Concern: a module that brings class methods, other concerns and a block to each class that includes it.

import { NIL, soleObject, type Value } from "../../heap/value";
import { positional, type Callable } from "../../interpreter/state/block";
import { ownConstant, setConstant } from "../../interpreter/evaluation/constants";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { createModule, isSureIn } from "../../interpreter/evaluation/definitions";
import { exposeBlock } from "../../interpreter/state/escape";
import { models, type CoreClass } from "../../interpreter/state/model";
import { procOf } from "../../interpreter/calls/procs";
import { classOf, moduleOf, type RubyModule } from "../../interpreter/state/ruby-module";
import { callBlock } from "../../interpreter/calls/yielding";
import { anything, SAFE } from "../results";

export const CONCERN = "ActiveSupport::Concern";

type Mixing = "include" | "prepend";

/** What a concern keeps until a class takes it in. It is `unsure` once some of that was declared on some paths only. */
interface Pending {
  readonly dependencies: Value[];
  readonly blocks: Partial<Record<Mixing, Callable>>;
  unsure: boolean;
}

const pending = new WeakMap<RubyModule, Pending>();

function pendingOf(concern: RubyModule): Pending {
  const known = pending.get(concern) ?? { dependencies: [], blocks: {}, unsure: false };
  pending.set(concern, known);
  return known;
}

function exactModule(value: Value | undefined): RubyModule | null {
  const object = soleObject(value);
  return object?.outside === false ? moduleOf(object) : null;
}

function declareIn({ m }: CoreCall, concern: RubyModule): Pending {
  const declared = pendingOf(concern);
  declared.unsure ||= !isSureIn(m, concern);
  return declared;
}

/** With a class for its argument it is Ruby's own hook. Classes in other files may run the block too. */
function keepBlock(call: CoreCall, how: Mixing): Value {
  const { m, block } = call;
  const concern = exactModule(call.receiver);
  if (call.args.length > 0 || !block) return NIL;
  if (!concern) return call.unseen();
  declareIn(call, concern).blocks[how] = block;
  exposeBlock(m, block);
  return procOf(m, block);
}

function defineClassMethods(call: CoreCall): Value {
  const { m } = call;
  const concern = exactModule(call.receiver);
  const existing = concern && ownConstant(m, concern, "ClassMethods");
  const definee = existing ? exactModule(existing) : createModule(m, null);
  if (!concern || !definee) return call.unseen();
  const self = m.world.valueOf(definee);
  if (!existing) setConstant(m, concern, "ClassMethods", self);
  return callBlock(m, call.block, positional(self), { self, definee });
}

function mixConcernIn(call: CoreCall, how: Mixing): Value {
  const { m, receiver } = call;
  const [concern, base] = [exactModule(receiver), exactModule(call.arg(0))];
  if (!concern || !base) return call.unseen();
  if (classOf(base.object)?.ancestors.includes(m.world.core(CONCERN))) {
    declareIn(call, base).dependencies[how === "include" ? "push" : "unshift"](receiver);
  } else if (!base.ancestors.includes(concern)) {
    takeIn(call, concern, base, how);
  } else if (base.ancestors.some(({ unseen, isClass }) => unseen && !isClass)) {
    // The earlier inclusion may have been on some paths only.
    m.when("maybe", () => call.unseen());
  }
  return anything(call);
}

function takeIn(call: CoreCall, concern: RubyModule, base: RubyModule, how: Mixing): void {
  const { m } = call;
  const { dependencies, blocks, unsure } = pendingOf(concern);
  const self = m.world.valueOf(base);
  m.when(unsure ? "maybe" : "yes", () => {
    for (const dependency of dependencies) call.send(self, how, [dependency]);
  });
  base.mixIn(concern, how);
  const classMethods = concern.ancestors.map((it) => ownConstant(m, it, "ClassMethods")).find(Boolean);
  if (classMethods && how === "include") call.send(self, "extend", [classMethods]);
  else if (classMethods) call.send(call.send(self, "singleton_class"), "prepend", [classMethods]);
  const block = blocks[how];
  if (!block) return;
  m.when(unsure ? "maybe" : "yes", () => callBlock(m, block, positional(self), { self, definee: base }));
}

export const CONCERN_MODULE: CoreClass = {
  superclass: null,
  standsIn: true,
  methods: models({
    included: { returns: (call) => keepBlock(call, "include"), ...SAFE },
    prepended: { returns: (call) => keepBlock(call, "prepend"), ...SAFE },
    class_methods: { returns: defineClassMethods, ...SAFE },
    append_features: { returns: (call) => mixConcernIn(call, "include"), ...SAFE },
    prepend_features: { returns: (call) => mixConcernIn(call, "prepend"), ...SAFE },
  }),
};
