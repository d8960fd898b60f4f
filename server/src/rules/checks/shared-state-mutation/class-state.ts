// State that belongs to a class, and that its subclasses or instances change as if it were their own.

import { isNamedLike } from "../../../conventions";
import type { HeapObject } from "../../../heap/object";
import { traceBack, type ProvenanceStep } from "../../../heap/provenance";
import type { Value } from "../../../heap/value";
import { Activation } from "../../../interpreter/state/activation";
import type { Binding, Mutation } from "../../../interpreter/state/events";
import { classOf, moduleOf, type RubyModule } from "../../../interpreter/state/ruby-module";
import type { Part } from "../../../syntax/children";
import { activationOf, isData, isOwnDoing, pathTo, receiverOf, subjectAt, type Change } from "../../facts/changes";
import { claimsOf } from "../../facts/claims";
import { fieldAssignment, fieldBindings } from "../../facts/field-assignment";
import { namesVariable, placementOf } from "../../facts/placement";
import { carries, isPartOfHolder } from "../../facts/provenance-paths";
import { callOf, handedOn, relatedLocations, variableOf } from "../../facts/related-locations";
import { useAfter, type Observation } from "../../facts/uses";
import { isProcLiteral } from "../../facts/written";
import type { Severity } from "../../finding";
import { copyAssigned } from "../../fixes/copy";
import type { Evidence, RuleReport } from "../../rule";

export function classStateChange(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, object } = change;
  if (!object || object.outside || !isData(change) || isRegistering(mutation)) return null;
  return (
    inherited(evidence, change) ??
    declaredByParent(evidence, change, object) ??
    declaredDefault(evidence, change, object) ??
    classVariable(evidence, change)
  );
}

/** `@@limit = 5` in a subclass assigns the variable of the ancestor that has it, for the whole family. */
export function* overwrittenClassVariables(evidence: Evidence): Iterable<RuleReport> {
  const latest = new Map<string, Binding>();
  for (const binding of evidence.bindings) {
    const { variable, at, activation } = binding;
    if (variable.kind !== "classVariable" || at.kind !== "assign") continue;
    // In `included do`, `self` is the class and the variable is still the module's.
    if (activation.self.objects[0] !== activation.home.self.objects[0]) continue;
    const earlier = latest.get(variable.name);
    latest.set(variable.name, binding);
    const [klass, other] = [selfModule(activation), earlier && selfModule(earlier.activation)];
    if (!earlier || !klass || !other || klass === other || activation.self.objects[0]?.outside) continue;
    if (!klass.ancestors.includes(other) && (earlier.at !== at || !areRelated(klass, other))) continue;
    if (isNamedLike("commonState", variable.name) || namesVariable(at.value, variable.name)) continue;
    yield {
      severity: "information",
      span: at,
      message: `${quoted(klass)} and ${quoted(other)} share one \`${variable.name}\`, so this replaces it for ${quoted(other)} too.`,
      related: relatedLocations(at, [earlier.at, `${quoted(other)} sets it here`], [callOf(activation), "Called here"]),
      fixes: [],
    };
  }
}

/** A subclass changes the object that its parent has in an instance variable. */
function inherited(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, path } = change;
  const klass = subclassOn(change);
  if (!klass) return null;
  const isParents = (step: ProvenanceStep, owner: Value): boolean => {
    const holder = step.kind === "field" && carries(step, owner) ? moduleOf(step.holder?.objects[0] ?? null) : null;
    return holder !== null && holder !== klass && klass.ancestors.includes(holder);
  };
  const steps = traceBack(mutation.target, isParents, isPartOfHolder);
  const read = steps?.at(-1);
  // The first call of a memoising reader returns the object without reading the variable.
  const setting = read ? fieldAssignment(evidence, read) : parentsAssignment(evidence, change, klass);
  const parent = read ? moduleOf(read.holder?.objects[0] ?? null) : setting && selfModule(setting.activation);
  const label = read?.label ?? (setting?.variable.kind === "instanceVariable" ? setting.variable.name : null);
  if (!parent || !label || isNamedLike("commonState", label)) return null;
  // `Base.handlers << x` says whose state it means.
  if (namesClass(change, parent)) return null;
  const own = path[0]?.kind === "field" ? fieldAssignment(evidence, path[0]) : undefined;
  const assignment = own === setting ? undefined : own;
  const { is, so, changes } = claimsOf(mutation, path);
  return {
    severity: "warning",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} of ${quoted(klass)} ${is} the object that ${quoted(parent)} has in \`${label}\`, ${so} this ${changes} it for ${quoted(parent)} and all its subclasses.`,
    related: relatedLocations(
      mutation.at,
      [setting?.at ?? change.object?.site, `${quoted(parent)} gets its object here`],
      [assignment?.at, "The subclass is given the same object here"],
      ...(steps ? handedOn(steps) : handedOn(path, (step) => carries(step, mutation.target))),
      [callOf(mutation.activation), `Called for ${quoted(klass)} here`],
    ),
    fixes: copyAssigned(evidence, assignment?.at, mutation),
  };
}

function parentsAssignment(evidence: Evidence, { object }: Change, klass: RubyModule): Binding | undefined {
  const first = object && evidence.once(fieldBindings).get(object)?.[0];
  const owner = first && selfModule(first.activation);
  return owner && owner !== klass && klass.ancestors.includes(owner) ? first : undefined;
}

/** The reader that gave the object was called on this class by its name. */
function namesClass({ path }: Change, { name, object }: RubyModule): boolean {
  const root = path.at(-1);
  if (root?.kind === "constant")
    return root.value.objects[0] === object && path.some(({ holder }) => holder?.objects[0] === object);
  return path.some(({ kind, at }) => {
    const receiver = kind === "return" ? receiverOf(at) : null;
    return receiver?.kind === "constant" && name?.split("::").at(-1) === receiver.name;
  });
}

/** A subclass changes what its parent declared, and an inherited reader gives, as with `class_attribute`. */
function declaredByParent(evidence: Evidence, { mutation, path }: Change, object: HeapObject): RuleReport | null {
  const klass = selfModule(mutation.activation);
  const parent =
    object.chain instanceof Activation && object.chain.home.scope.kind === "class" ? selfModule(object.chain) : null;
  const read = path.find(({ kind }) => kind === "return");
  const call = read?.at;
  if (!klass || !parent || klass === parent || !klass.ancestors.includes(parent) || call?.kind !== "call") return null;
  if ((call.receiver && call.receiver.kind !== "self") || isNamedLike("commonState", call.name)) return null;
  if (path.some(({ kind }) => kind === "constant" || kind === "classVariable" || kind === "field")) return null;
  const isDeclared = ({ value }: ProvenanceStep): boolean => value.objects.some(({ chain }) => chain === object.chain);
  const { is, so, changes } = claimsOf(mutation, path);
  return {
    severity: "warning",
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} of ${quoted(klass)} ${is} the object that ${quoted(parent)} declared, ${so} this ${changes} it for ${quoted(parent)} and all its subclasses.`,
    related: relatedLocations(mutation.at, [object.site, "It is made once, here"], ...handedOn(path, isDeclared), [
      callOf(mutation.activation),
      "Called here",
    ]),
    fixes: [],
  };
}

/** The class on whose behalf the change is made: `self`, or the receiver of the reader that gave the object. */
function subclassOn({ mutation, path }: Change): RubyModule | null {
  const isSubclass = (it: RubyModule | null): boolean => it?.superclass?.isCore === false;
  const own = selfModule(mutation.activation);
  if (isSubclass(own)) return own;
  const caller = path.find((step) => step.kind === "return" && isSubclass(selfModule(activationOf(step))));
  if (caller) return selfModule(activationOf(caller));
  const askedOf = ({ holder, value }: ProvenanceStep): RubyModule | null =>
    moduleOf((holder ?? value).objects[0] ?? null);
  const asking = path.find((step) => (step.kind === "receiver" || step.kind === "field") && isSubclass(askedOf(step)));
  return asking ? askedOf(asking) : null;
}

/** An object that a class body made once has become the value of an instance's attribute. */
function declaredDefault(evidence: Evidence, change: Change, object: HeapObject): RuleReport | null {
  const { mutation, path } = change;
  if (!(object.chain instanceof Activation) || !isClassLevel(object.chain)) return null;
  // The body that has declared it is still filling it.
  if (mutation.activation === object.chain) return null;
  // A block, such as a test's, makes its literals anew each time that it runs.
  if (object.chain.scope.kind === "block" && mutation.activation.isWithin(object.chain)) return null;
  const handed = path.find((step) => isInstanceAttribute(step, path));
  if (!handed || isOwnDoing(mutation, path.slice(0, path.indexOf(handed)))) return null;
  const isConstant =
    traceBack(mutation.target, (step, owner) => step.kind === "constant" && carries(step, owner)) !== null;
  const around = placementOf(evidence).ancestorsOf(object.site ?? mutation.at);
  // `default: -> { [] }` makes an object for each instance.
  if (around.some(isProcLiteral)) return null;
  const isDeclared = around.some(isDeclaration);
  if (isConstant || isNamedLike("commonState", handed.label) || (!isDeclared && handed.kind !== "field")) return null;
  const assignment = handed.kind === "field" ? fieldAssignment(evidence, handed) : undefined;
  const severity: Severity = isDeclared ? "warning" : "information";
  const { is, so, changes } = claimsOf(mutation, path);
  return {
    severity,
    span: mutation.at,
    cause: mutation,
    message: `${subjectAt(evidence, mutation.at)} ${is} ${isDeclared ? "the declared default" : "an object"} that the class made once, ${so} this ${changes} it for every instance${mayBeColumn(handed) ? ", unless a database column of that name copies it" : ""}.`,
    related: relatedLocations(
      mutation.at,
      [object.site, "It is made once, here"],
      [assignment?.at, "Each instance is given the same object here"],
      ...handedOn(path.slice(0, path.indexOf(handed) + 1)),
    ),
    fixes: handed === path[0] ? copyAssigned(evidence, assignment?.at, mutation) : [],
  };
}

/** An attribute, not a variable, of a class whose parent is not in view. */
function mayBeColumn({ kind, label, holder }: ProvenanceStep): boolean {
  const record = kind === "field" && /^\w/.test(label ?? "") ? holder?.objects[0] : undefined;
  return (record && classOf(record)?.hasUnseenSuperclass) ?? false;
}

function isClassLevel(activation: Activation): boolean {
  const { home } = activation;
  if (activation.self.objects[0]?.shape !== "module") return false;
  const memoisesDefault = isNamedLike("defaults", home.method?.name) && home.scope.assignsFields;
  return home.scope.kind === "class" || home.scope.kind === "program" || memoisesDefault;
}

/** `attribute :tags, default: []`. */
function isDeclaration(node: Part): boolean {
  return node.kind === "call" && node.receiver === null && node.args.length > 0;
}

/** An instance variable of an instance, or what one of its readers returned. */
function isInstanceAttribute(step: ProvenanceStep, path: readonly ProvenanceStep[]): boolean {
  if (step.kind === "field") return step.holder?.objects[0]?.shape === "instance";
  const node = step.at;
  if (
    step.kind !== "return" ||
    node.kind !== "call" ||
    path.some((it) => it.kind === "field" && isInstanceAttribute(it, path))
  )
    return false;
  if (!node.receiver) return activationOf(step).self.objects[0]?.shape === "instance";
  return node.receiver.kind !== "constant" && !(node.receiver.kind === "call" && node.receiver.name === "class");
}

/** One `@@items` serves every subclass and every instance, and another of them goes on to read it as its own. */
function classVariable(evidence: Evidence, change: Change): RuleReport | null {
  const { mutation, path } = change;
  const read = path.at(-1);
  const self = read && activationOf(read).self.objects[0];
  if (read?.kind !== "classVariable" || !self || self.outside || isNamedLike("commonState", read.label)) return null;
  if (mutation.at.kind === "operatorAssign") return null;
  const klass = moduleOf(self);
  if (klass && activationOf(read).nesting.module === klass && activationOf(read).home.scope.kind === "class")
    return null;
  const isAnothers = ({ activation, value }: Observation): boolean => {
    const other = activation.self.objects[0];
    return !!other && other !== self && other.shape === self.shape && pathTo(value)[0]?.kind === "classVariable";
  };
  const seen = useAfter(evidence, mutation, read.value.objects, isAnothers);
  // A subclass's body calls a reader as if it gave that class's own, and nothing there shows the `@@`.
  const isHidden = mutation.activation.scope.kind === "class" && path[0]?.kind === "return" && isMadeByAncestor(change);
  if (!seen && !isHidden) return null;
  return {
    severity: "information",
    span: mutation.at,
    cause: mutation,
    message: `There is one \`${variableOf(read) ?? ""}\` for ${klass ? "a class and all its subclasses" : "all instances"}, so this changes it for the others too.`,
    related: relatedLocations(
      mutation.at,
      [fieldAssignment(evidence, read)?.at, "It is made once, here"],
      [callOf(mutation.activation), "Called here"],
      [seen?.at, `Another ${klass ? "class" : "instance"} sees the change here`],
    ),
    fixes: [],
  };
}

function isMadeByAncestor({ mutation, object }: Change): boolean {
  const klass = selfModule(mutation.activation);
  const maker = object?.chain instanceof Activation ? selfModule(object.chain) : null;
  return maker !== null && maker !== klass && maker.isClass && (klass?.ancestors.includes(maker) ?? false);
}

/** Putting `self` or a class into a common list is what such a list is for. */
function isRegistering({ args, activation }: Mutation): boolean {
  return (
    args.some(({ objects: [object] }) => object && object === activation.self.objects[0]) ||
    activation.method?.name === "inherited"
  );
}

function selfModule({ self }: Activation): RubyModule | null {
  return moduleOf(self.objects[0] ?? null);
}

function areRelated(one: RubyModule, other: RubyModule): boolean {
  return one.ancestors.some((it) => !it.isCore && other.ancestors.includes(it));
}

function quoted({ name }: RubyModule): string {
  return name ? `\`${name}\`` : "the class";
}
