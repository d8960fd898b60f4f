// Module and Class.

import { mergeAll, type Answer } from "../../heap/answer";
import { NEVER } from "../../heap/contents";
import { exactList, looseList } from "../../heap/list";
import { boolean, identified, NIL, soleObject, symbol, SYMBOL, type Value } from "../../heap/value";
import { positional } from "../../interpreter/state/block";
import { hasVisible, isA } from "../../interpreter/state/classes";
import { constantOf, setConstant } from "../../interpreter/evaluation/constants";
import { nameOf } from "../../interpreter/evaluation/conversions";
import type { CoreCall } from "../../interpreter/calls/core-call";
import * as definitions from "../../interpreter/evaluation/definitions";
import { dispatch } from "../../interpreter/calls/dispatch";
import { fieldOf, setField } from "../../interpreter/state/fields";
import { allocate, listIn, textOf, withStep, write } from "../../interpreter/state/memory";
import { models, type CoreClass } from "../../interpreter/state/model";
import { MISSING_METHOD, moduleOf, UNSEEN_METHOD, type RubyModule } from "../../interpreter/state/ruby-module";
import { classVariableHolder } from "../../interpreter/evaluation/variables";
import { callBlock } from "../../interpreter/calls/yielding";
import { methodOfInstances } from "./method-objects";
import {
  defineFromBlock,
  evaluateOnReceiver,
  evaluateText,
  listsMethods,
  mixInto,
  named,
  redefineSomehow,
} from "./reflection";
import { anything, nil, receiver, SAFE, someBoolean } from "../results";
import { ANCESTRY, subclasses } from "./ancestry";
import { suspectMistake } from "../../interpreter/state/raising";
import { isKnown } from "../../interpreter/calls/signatures";

type OnModule = (call: CoreCall, module: RubyModule) => Value;

/** The module itself, unless the receiver may be a subclass of it. */
function exactModule(call: CoreCall): RubyModule | null {
  return call.object.outside ? null : moduleOf(call.object);
}

function onModule(run: OnModule): (call: CoreCall) => Value {
  return (call) => {
    const module = exactModule(call);
    return module ? run(call, module) : call.unseen();
  };
}

function onNamed(run: (call: CoreCall, module: RubyModule, name: string) => Value): (call: CoreCall) => Value {
  return onModule((call, module) => named((_, name) => run(call, module, name))(call));
}

/** Runs `define` for each argument's name; one that we do not know may replace any method. */
function forEachName(define: (call: CoreCall, module: RubyModule, name: string) => void): (call: CoreCall) => Value {
  return onModule((call, module) => {
    const names = call.args.map((value) => nameOf(call.m, value));
    if (call.args.some((value, index) => !names[index] && isKnown(call.m, value))) suspectMistake(call.m);
    if (names.includes(null) || call.argumentList.rest) redefineSomehow(call, module);
    for (const name of names) if (name !== null) define(call, module, name);
    if (!call.name.startsWith("attr")) return call.receiver;
    const suffixes = call.name === "attr_accessor" ? ["", "="] : call.name === "attr_writer" ? ["="] : [""];
    const defined = names.flatMap((name) => suffixes.map((suffix) => symbol(name === null ? null : name + suffix)));
    return call.newArray(call.argumentList.rest ? looseList(SYMBOL) : exactList(defined));
  });
}

function defineAttribute({ m, name: macro }: CoreCall, module: RubyModule, name: string): void {
  const field = `@${name}`;
  if (macro !== "attr_writer") definitions.defineWithVisibility(m, module, name, { kind: "reader", field, at: m.at });
  if (macro === "attr_writer" || macro === "attr_accessor") {
    definitions.defineWithVisibility(m, module, `${name}=`, { kind: "writer", field, at: m.at });
  }
}

function setVisibility(call: CoreCall, module: RubyModule): Value {
  const { m, name: macro } = call;
  if (call.argumentList.size === 0) {
    m.activation.visibility =
      macro === "public" || macro === "protected" ? macro : macro === "module_function" ? "moduleFunction" : "private";
    return NIL;
  }
  for (const name of call.args.flatMap((value) => listIn(m, value)?.items ?? value).map((value) => nameOf(m, value))) {
    if (name === null && macro === "private" && listsMethods(call)) redefineSomehow(call, module);
    if (name === null || macro === "public") continue;
    module.hidden.add(name);
    if (macro === "protected") module.protectedNames.add(name);
    if (macro !== "module_function") continue;
    definitions.defineMethod(m, m.world.singletonOf(module.object), name, module.lookUp(name, true));
  }
  return call.args.length === 1 ? call.arg(0) : call.newArray(call.argumentList);
}

function hideClassMethods(call: CoreCall, module: RubyModule): Value {
  for (const value of call.args) call.m.world.singletonOf(module.object).hidden.add(nameOf(call.m, value) ?? "");
  return call.receiver;
}

function aliasMethod(call: CoreCall, module: RubyModule): Value {
  const [name, original] = [nameOf(call.m, call.args[0]), nameOf(call.m, call.args[1])];
  if (name === null || original === null) redefineSomehow(call, module);
  else definitions.aliasMethod(call.m, module, name, original);
  return symbol(name);
}

function evaluateInModule(call: CoreCall): Value {
  if (call.block) return evaluateOnReceiver(call, exactModule(call));
  const module = exactModule(call);
  if (module) redefineSomehow(call, module);
  // Even the basics that we otherwise trust are replaced by a `def` of their name.
  for (const [, name = ""] of textOf(call.m, call.args[0])?.matchAll(/\bdef\s+(\w+[?!]?)(?![\w.])/g) ?? [])
    if (module) module.define(name, [UNSEEN_METHOD], true);
  return evaluateText(call);
}

/** A refinement applies to part of the program only, so a call of a method that it has may reach either. */
function refine(call: CoreCall): Value {
  const { m, block } = call;
  const refined = moduleOf(soleObject(call.arg(0)));
  if (!refined || !block) return call.unseen();
  const refinement = definitions.createModule(m, null);
  const self = m.world.valueOf(refinement);
  callBlock(m, block, positional(), { self, definee: refinement });
  for (const [name, { methods }] of refinement.definitions) refined.define(name, methods, false);
  if (refinement.redefined || refinement.ancestors.length > 1 || m.heap.read(refinement.object).escapedAt !== NEVER)
    refined.markRedefined();
  return self;
}

/** We do not follow keywords through such a method's rest parameter, so it may do what we cannot see. */
export function passKeywordsOn({ m, args }: CoreCall, module: RubyModule): Value {
  for (const name of args.map((value) => nameOf(m, value))) {
    if (name === null) module.markRedefined();
    else module.define(name, [UNSEEN_METHOD], false);
  }
  return NIL;
}

function removeConstant({ m, receiver }: CoreCall, module: RubyModule, name: string): Value {
  const removed = constantOf(m, receiver, name);
  write(m, module.object, (contents) => contents.fields?.delete(name));
  return removed;
}

function isInstance(call: CoreCall): Answer {
  const module = moduleOf(call.object);
  const known = module ? isA(call.m, call.arg(0), module) : "maybe";
  return call.object.inexact ? mergeAll(["no", known]) : known;
}

const WITHOUT_NEW = new Set(
  "Integer Float Symbol NilClass TrueClass FalseClass MatchData Method UnboundMethod Binding".split(" "),
);

function hasNoNew({ isCore, name }: RubyModule): boolean {
  return isCore && WITHOUT_NEW.has(name ?? "");
}

function instantiate(call: CoreCall): Value {
  const { m, invocation } = call;
  const klass = moduleOf(call.object);
  if (!klass || klass.shape === "module" || klass.ancestors.some(hasNoNew)) return call.unseen();
  const contents = allocate(m, klass);
  const { object } = contents;
  object.inexact = call.object.inexact;
  if (object.shape === "string") contents.text = "";
  if (call.name === "allocate") return object.reference;
  const { args, block, node } = invocation;
  dispatch(m, { receiver: object.reference, name: "initialize", args, block, implicit: true, node });
  return object.reference;
}

/** `Class.new` and `Module.new`. */
function newModule(call: CoreCall): Value {
  const { m } = call;
  const maker = exactModule(call);
  if (!maker?.isCore || hasVisible(maker, "initialize")) return call.unseen();
  const parent = call.args[0] ?? null;
  const module = definitions.createModule(
    m,
    exactModule(call)?.name === "Class" ? definitions.superclassFor(m, parent) : null,
  );
  const self = m.world.valueOf(module);
  if (parent) definitions.announceSubclass(m, parent, module);
  if (call.block) callBlock(m, call.block, positional(self), { self, definee: module });
  return self;
}

const DECLARES = { ...SAFE, variadic: true } as const;

export const MODULE: CoreClass = {
  shape: "module",
  singletonMethods: models({ new: { returns: newModule, total: true } }),
  methods: models(ANCESTRY, {
    "attr attr_reader attr_writer attr_accessor": { returns: forEachName(defineAttribute), ...DECLARES },
    "private protected public module_function": { returns: onModule(setVisibility), ...DECLARES },
    private_class_method: { returns: onModule(hideClassMethods), ...DECLARES },
    "private_constant public_constant deprecate_constant public_class_method": {
      returns: anything,
      ...DECLARES,
    },
    include: { returns: (call) => mixInto(call, exactModule(call), "include", "included"), ...SAFE },
    prepend: { returns: (call) => mixInto(call, exactModule(call), "prepend", "prepended"), ...SAFE },
    "included extended prepended inherited method_added": { returns: nil, total: true },
    define_method: { returns: (call) => defineFromBlock(call, exactModule(call)), ...SAFE },
    alias_method: { returns: onModule(aliasMethod), ...SAFE },
    remove_method: {
      returns: forEachName(({ m }, module, name) => {
        module.remove(name, definitions.isSureIn(m, module));
        definitions.announceMethod(m, module, name, "removed");
      }),
      ...DECLARES,
    },
    undef_method: {
      returns: forEachName(({ m }, module, name) => {
        definitions.defineMethod(m, module, name, [MISSING_METHOD]);
      }),
      ...DECLARES,
    },
    "class_eval module_eval class_exec module_exec": { returns: evaluateInModule, ...DECLARES },
    refine: { returns: refine },
    ruby2_keywords: { returns: onModule(passKeywordsOn), ...SAFE },
    remove_const: { returns: onNamed(removeConstant) },
    using: { returns: receiver, ...SAFE },
    "instance_method public_instance_method": { returns: onNamed(methodOfInstances) },
    const_get: {
      returns: named((call, name) =>
        name.includes("::")
          ? call.unseen()
          : withStep(call.m, identified(constantOf(call.m, call.receiver, name)), "constant", name),
      ),
    },
    const_set: {
      returns: onNamed((call, module, name) => {
        setConstant(call.m, module, name, call.arg(1));
        return call.arg(1);
      }),
      final: true,
    },
    class_variable_get: {
      returns: onNamed(({ m }, module, name) =>
        withStep(m, identified(fieldOf(m, classVariableHolder(m, module, name), name)), "classVariable", name),
      ),
    },
    class_variable_set: {
      returns: onNamed((call, module, name) => {
        setField(call.m, classVariableHolder(call.m, module, name), name, call.arg(1));
        return call.arg(1);
      }),
    },
    "===": { returns: (call) => boolean(isInstance(call)), total: true },
    "const_defined? class_variable_defined? method_defined? private_method_defined? public_method_defined?": {
      returns: someBoolean,
    },
    "instance_methods public_instance_methods constants class_variables": {
      returns: (call) => call.newArray(looseList(SYMBOL)),
      total: true,
    },
  }),
};

export const CLASS: CoreClass = {
  superclass: "Module",
  methods: models({
    "new allocate": { returns: instantiate, ...DECLARES },
    subclasses: { returns: subclasses, total: true },
    superclass: {
      returns: onModule((call, { superclass }) => {
        if (superclass?.unseen) return call.unseen();
        return superclass ? call.m.world.valueOf(superclass) : NIL;
      }),
      ...SAFE,
    },
  }),
};
