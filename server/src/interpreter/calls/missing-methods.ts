// Whether Ruby surely refuses a call, because the receiver has no such method or keeps it private.

import { isOnly, Kind, knownSymbol, soleObject, type Value } from "../../heap/value";
import type { Invocation } from "../state/block";
import { classOfValue, hasVisible, isA, isLostVariable, respondsTo } from "../state/classes";
import type { Machine } from "../state/machine";
import type { Mistake } from "../state/outcome";
import { noteUnrescued, raiseError } from "../state/raising";
import { moduleOf, type RubyModule } from "../state/ruby-module";
import { isWritten, literalArgument } from "../state/written";
import type { Node } from "../../syntax/tree";

/** The methods of Kernel, Module, Class and the top level's `self` that have no model. */
export const UNMODELLED_BASICS: ReadonlySet<string> = new Set(
  `autoload? exec fork open select set_trace_func spawn syscall test trace_var untrace_var gem instance_variables_to_inspect
   method_missing singleton_method_added singleton_method_removed singleton_method_undefined define_method
   append_features attached_object const_added const_missing const_source_location extend_object method_removed
   method_undefined prepend_features private_instance_methods protected_instance_methods protected_method_defined?
   refinements remove_class_variable set_temporary_name singleton_class? undefined_instance_methods
   gem_original_require to_set Pathname iterator? JSON j jj`.split(/\s+/),
);

/** The core ancestors of which every method is modelled, or listed above. */
const WHOLLY_KNOWN = new Set("BasicObject Kernel Object Comparable Enumerable Struct Data Module Class".split(" "));

/** These libraries give no method to nil or to every object, but for conversions such as `to_json`. */
const SELF_CONTAINED = new Set(
  `set json ostruct date time singleton forwardable securerandom stringio delegate benchmark English logger`.split(" "),
);
const CONVERSION = /^(to_|as_|pretty_)/;
/** Modelled among Kernel's functions, though only the top level's `self` has them. */
const OF_MAIN = new Set(["using", "public", "private", "ruby2_keywords", "include"]);
const LOADS_CODE = ["require_relative", "load", "autoload", "gem", "using"];

/** Makes a call that no ancestor answers fail, if no code out of sight can supply the method. Tells whether it has. */
export function refuseMissing(m: Machine, invocation: Invocation): boolean {
  const { receiver, name, node } = invocation;
  if (!m.rescuer && !m.world.outcome.isOpen && !m.observer) return false;
  // What a core method asks of its operands, it may first check in its own way.
  if (!node && ["each", "<=>", "coerce", "dig"].includes(name)) return false;
  const isVariable = isLostVariable(m, node);
  const isEarly = isDefinedFurtherOn(m, invocation);
  if (!isWholeProgram(m) || CONVERSION.test(name) || !(isVariable || isEarly || lacksForGood(m, invocation)))
    return false;
  const described = describedReceiver(m, receiver);
  if (m.at.kind === "super") {
    const message = described && `super: no superclass method '${name}' for ${described}`;
    fail(m, "NoMethodError", receiver, message, { kind: "missingSuper", name });
    return true;
  }
  const isBare = node?.kind === "call" && node.bare;
  // Kernel's functions are private methods of every object.
  const isFunction = !OF_MAIN.has(name) && classOfValue(m, receiver)?.lookUp(name, true)[0]?.kind === "core";
  const lack = isFunction
    ? `private method '${name}' called`
    : `undefined ${isBare ? "local variable or method" : "method"} '${name}'`;
  const message = described && `${lack} for ${described}`;
  const isOuter = m.activation.home.scope.kind !== "program" && m.program.scope.locals.some((it) => it.name === name);
  const missing: Mistake = isEarly
    ? { kind: "earlyCall", name }
    : { kind: isFunction ? "privateMethod" : "missingMethod", name, receiver: described ?? "" };
  const mistake: Mistake =
    isBare && isOuter ? { kind: "outerVariable", name } : isVariable ? { kind: "lostVariable", name } : missing;
  fail(m, isBare ? "NameError" : "NoMethodError", receiver, message, mistake);
  return true;
}

/** The top level calls a method above its `def`. A framework would not supply one that the file goes on to define. */
function isDefinedFurtherOn(m: Machine, { receiver, name, node }: Invocation): boolean {
  if (node?.kind !== "call" || node.receiver || soleObject(receiver) !== m.world.main || UNMODELLED_BASICS.has(name))
    return false;
  const isLater = (it: Node): boolean =>
    it.kind === "def" && it.name === name && !it.singleton && !m.world.methods.has(it);
  return m.coverage.isScript && m.program.body.statements.some(isLater);
}

/** The receiver is of the script's own making, and neither its class nor any library gives it the method. */
export function isSurelyMissing(m: Machine, receiver: Value, name: string): boolean {
  if (!isWholeProgram(m) || CONVERSION.test(name) || UNMODELLED_BASICS.has(name)) return false;
  const klass = classOfValue(m, receiver);
  const isMissing = [true, false].every((implicit) => klass?.lookUp(name, implicit)[0]?.kind === "missing");
  return isMissing && isInSight(m, receiver, name);
}

/** `super` in the program's own `method_missing` reaches Ruby's, which raises for the call that led there. */
export function refuseAfterAll(m: Machine, { receiver, args }: Invocation): boolean {
  const name = knownSymbol(args.list.items[0]);
  const { callSite } = m.activation;
  const isPlainCall = callSite?.kind === "call" && callSite.name === name && callSite.receiver !== null;
  if (name === null || !isPlainCall || !isSurelyMissing(m, receiver, name)) return false;
  const described = describedReceiver(m, receiver);
  m.moveTo(callSite);
  raiseError(m, "NoMethodError", {
    message: described && `undefined method '${name}' for ${described}`,
    mistake: { kind: "missingMethod", name, receiver: described ?? "" },
    fields: { ".receiver": receiver },
  });
  return true;
}

/** Makes a call with a receiver fail, if the method is surely private, or protected from the caller. Tells whether it has. */
export function refusePrivate(m: Machine, { receiver, name, node }: Invocation, klass: RubyModule): boolean {
  const owner = klass.ancestors.find(({ definitions }) => definitions.has(name));
  const isProtected = owner?.protectedNames.has(name) === true;
  const isPrivate =
    owner?.hidden.has(name) === true &&
    owner.definitions.get(name)?.sure &&
    (!isProtected || isA(m, m.activation.self, owner) === "no");
  const reopens = isWritten(m, (code) =>
    ["public", "public_class_method"].some((it) => code.calls(it).some(({ args }) => args.length > 0)),
  );
  if (!node || !isPrivate || reopens || !isWholeProgram(m) || !isInSight(m, receiver, name)) return false;
  const described = describedReceiver(m, receiver);
  const message = described && `${isProtected ? "protected" : "private"} method '${name}' called for ${described}`;
  const kind = isProtected ? "protectedMethod" : "privateMethod";
  fail(m, "NoMethodError", receiver, message, { kind, name, receiver: described ?? "" });
  return true;
}

/** With no `rescue` in sight the path goes on, as if the call had worked, so that the code after it can be shown. */
function fail(m: Machine, className: string, receiver: Value, message: string | null, mistake: Mistake): void {
  if (m.rescuer) raiseError(m, className, { message, mistake, fields: { ".receiver": receiver } });
  else noteUnrescued(m, className, { message, mistake });
}

/** The script loads nothing that could add a method, and no code out of sight has run. */
export function isWholeProgram(m: Machine): boolean {
  if (!m.coverage.isScript || m.heap.disturbedAt > 0) return false;
  return !isWritten(
    m,
    (code) =>
      code.calls("require").some((call) => !SELF_CONTAINED.has(literalArgument(call) ?? "")) ||
      LOADS_CODE.some((name) => code.calls(name).some(({ receiver }) => !receiver)),
  );
}

function lacksForGood(m: Machine, { receiver, name }: Invocation): boolean {
  // A file of tasks or settings is run with a `self` of its framework's.
  if (soleObject(receiver) === m.world.main || UNMODELLED_BASICS.has(name)) return false;
  const klass = classOfValue(m, receiver);
  if (isOnly(receiver, Kind.nil)) return !isReopenedElsewhere(m, "NilClass", name);
  // Nil has a model for each method that libraries commonly give to every object.
  const onNil = m.world.core("NilClass").lookUp(name, true)[0];
  if (!klass || (onNil?.kind === "core" && onNil.model.optional)) return false;
  if (!klass.isCore) return isInSight(m, receiver, name);
  // Frameworks add many methods to the core classes, but none of these.
  const isValue = !["instance", "module", "proc"].includes(soleObject(receiver)?.shape ?? "");
  const isBasic = (isValue && isAnotherClassesMethod(klass, name)) || respondsTo(m, receiver, name) === "no";
  return isBasic && !isReopenedElsewhere(m, klass.name ?? "", name);
}

/** Ruby's own names for what one kind of value does, which no common library lends to another kind. */
const OWN_NAMES: ReadonlySet<string> = new Set(
  `+ - * / << []= upcase upcase! downcase downcase! capitalize capitalize! swapcase strip strip! chomp chop chars gsub gsub!
   sub sub! reverse reverse! concat prepend start_with? end_with? empty? include? each_char each_with_index map! select
   reject inject reduce sort sort! sort_by uniq flatten compact join pop shift unshift append max min count key? has_key?
   merge merge! times upto even? odd? zero? abs`.split(/\s+/),
);

/** Every public method of these has a model, so a name with none is missing. */
const VALUE_CLASSES = new Set("Array Hash String Symbol Integer Float TrueClass FalseClass Set".split(" "));

function isAnotherClassesMethod(klass: RubyModule, name: string): boolean {
  return OWN_NAMES.has(name) && VALUE_CLASSES.has(klass.name ?? "");
}

/** The receiver is one of the file's own classes, or an instance of one, and all that it inherits is known. */
export function isInSight(m: Machine, receiver: Value, name: string): boolean {
  const object = soleObject(receiver);
  const klass = classOfValue(m, receiver);
  const named = moduleOf(object) ?? klass?.realClass;
  if (!object || object.outside || object.inexact || !klass || !named || named.isCore) return false;
  // A file may also reopen a gem's class, to call its macros or to add to it. That class is seldom outside a namespace.
  if (m.activation.home.scope.kind === "class" && soleObject(m.activation.self) === object) return false;
  if (named.name?.includes("::") && !named.members && !hasVisible(named, "initialize")) return false;
  const isKnown = (module: RubyModule): boolean => {
    const subject = moduleOf(module.attached) ?? module;
    if (module.unseen || module.partial || module.redefined || module.blank) return false;
    if (subject.isCore) return WHOLLY_KNOWN.has(subject.name ?? "");
    return !isReopenedElsewhere(m, subject.name ?? "", name);
  };
  return klass.ancestors.every(isKnown);
}

function isReopenedElsewhere({ loader }: Machine, className: string, name: string): boolean {
  if (!loader || className === "") return false;
  const { neighbours } = loader;
  // Another script with a class of the same name is another program.
  const reopens = neighbours.otherDeclarationsOf(className).some(({ file }) => !file.outline.isScript);
  return reopens || [className, "Object", "Kernel"].some((it) => neighbours.mayAddTo(it).has(name));
}

/** As Ruby's messages name it. */
function describedReceiver(m: Machine, receiver: Value): string | null {
  const object = soleObject(receiver);
  const [klass, module] = [classOfValue(m, receiver), moduleOf(object)];
  if (object === m.world.main) return "main";
  if (isOnly(receiver, Kind.nil)) return "nil";
  if (isOnly(receiver, Kind.true | Kind.false)) return receiver.kinds === Kind.true ? "true" : "false";
  const name = module ? module.name : klass?.name;
  if (!name || name.includes("#")) return null;
  return `${module ? (module.isClass ? "class" : "module") : "an instance of"} ${name}`;
}
