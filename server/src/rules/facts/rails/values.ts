// Which of Rails' objects an expression gives. It is worked out backwards from the few expressions that a rule asks about.

import { classNamedAfter, isClassName, isNamedLike } from "../../../conventions";
import { routinesIn } from "../../../effects/cache";
import { isController } from "../../../project/filters";
import type { Hierarchy, SelfType } from "../../../project/hierarchy";
import { isCallbackMacro } from "../../../project/macros";
import { CACHE_MARK } from "../../../project/marks";
import { lastPartOf, writtenName } from "../../../project/names";
import { isModel, modelNamed, modelsIncluding, RecordModel, singularsOf } from "../../../project/records";
import { encloses } from "../../../syntax/spans";
import type { Call, Node } from "../../../syntax/tree";
import type { Evidence } from "../../rule";
import { effectsOf } from "../borrowing";
import { holdsAny, placementOf } from "../placement";
import { copyMadeBy, resultByName } from "./by-name";
import { elementOf, iterates, keepsElements, passedName } from "./elements";
import { projectHas } from "./project-marks";
import { resultOf } from "./results";
import type { RailsValue } from "./value";
import {
  assignmentsTo,
  bodyAround,
  isHeldIn,
  reachingAssignment,
  variableName,
  type AnyAssignment,
  type HeldIn,
} from "./variables";

/** Chains of calls and variables are followed this far, which also ends `a = b; b = a`. */
const MAX_DEPTH = 40;

export class RailsValues {
  private readonly known = new Map<Node, RailsValue | null>();
  private readonly models = new Map<string, RecordModel>();
  private depth = 0;

  constructor(private readonly evidence: Evidence) {}

  of(node: Node): RailsValue | null {
    let value = this.known.get(node);
    if (value === undefined) {
      if (this.depth >= MAX_DEPTH) return null;
      this.known.set(node, null);
      this.depth++;
      this.known.set(node, (value = this.ask((all) => this.find(all, node))));
      this.depth--;
    }
    return value;
  }

  /** What the call is made on. Null where the project has a method of its own for it. */
  receiverOf(call: Pick<Call, "receiver" | "name">, at: Node): RailsValue | null {
    return this.ask((all) => {
      const receiver = call.receiver ? this.of(call.receiver) : this.selfAt(all, at);
      const model = receiver && "model" in receiver ? receiver.model : null;
      const side = receiver?.kind === "record" ? "instance" : "singleton";
      return model && isDefined(all, { name: model, side }, call.name) ? null : receiver;
    });
  }

  readonly modelOf = (name: string): RecordModel => {
    const model = this.models.get(name) ?? this.ask((all) => new RecordModel(all, name));
    this.models.set(name, model);
    return model;
  };

  /** What `self` is there, and the declaration around it. */
  placeOf(node: Node): { readonly type: SelfType; readonly position: number } {
    const routines = routinesIn(this.evidence.interpretation.program);
    const { member, position = -1 } = routines.findLast((it) => encloses(it.node, node)) ?? {};
    const name = this.ask((all) => all.nameAt(effectsOf(this.evidence).own, position));
    if (member) return { type: { name, side: member.side }, position };
    const calls = placementOf(this.evidence).ancestorsOf(node);
    const isInCallback = calls.some((it) => it.kind === "call" && !it.receiver && isCallbackMacro(it.name));
    return { type: { name, side: isInCallback ? "instance" : "singleton" }, position };
  }

  ask<T>(question: (all: Hierarchy) => T): T {
    return effectsOf(this.evidence).ask(question);
  }

  private find(all: Hierarchy, node: Node): RailsValue | null {
    if (isHeldIn(node)) return this.inVariable(all, node);
    if (node.kind === "self") return this.selfAt(all, node);
    if (node.kind === "call") return this.resultOfCall(all, node) ?? this.listMadeBy(node);
    if (node.kind === "array") {
      const values = node.elements.map((it) => (it.kind === "call" ? this.of(it) : null));
      return listOf(values.find((it) => it?.kind === "attribute") ?? null, node);
    }
    if (node.kind === "if" && node.whenTrue && node.whenFalse) {
      const [first, second] = [this.of(node.whenTrue), this.of(node.whenFalse)];
      if (first?.kind === "relation" && second?.kind === "relation" && first.model === second.model) return first;
      return first?.kind === "copy" && second?.kind === "copy" && first.of === second.of && !second.alias
        ? first
        : null;
    }
    if (node.kind === "sequence")
      return node.statements.length === 1 && node.statements[0] ? this.of(node.statements[0]) : null;
    // In `prefs || {}`, the record's own value is the usual case.
    if (node.kind === "or") return this.of(node.left)?.kind === "attribute" ? this.of(node.left) : null;
    if (node.kind === "constant" && !node.owner && !isClassName(node.name)) {
      const [only, other] = this.evidence.flows.sourcesOf(node.name);
      const value = only && !other && !only.picked && only.value.kind === "call" ? this.of(only.value) : null;
      return value?.kind === "frozen" && this.placeOf(value.read).position === this.placeOf(node).position
        ? value
        : null;
    }
    const written = node.kind === "constant" && isClassName(node.name) ? writtenName(node) : null;
    const model = written && this.modelAt(all, node, written);
    return model ? { kind: "model", model } : null;
  }

  private modelAt(all: Hierarchy, node: Node, written: string): string | null {
    return modelNamed(all, effectsOf(this.evidence).own, this.placeOf(node).position, written);
  }

  private selfAt(all: Hierarchy, node: Node): RailsValue | null {
    if (!this.isSelfKnown(node)) return null;
    const { name, side } = this.placeOf(node).type;
    if (!(all.isModule(name) ? side !== "singleton" && modelsIncluding(all, name).length > 0 : isModel(all, name)))
      return null;
    return side === "instance" ? { kind: "record", model: name, identity: "self" } : { kind: "model", model: name };
  }

  /** A method in a macro's block, or a block that is run on another object, has some other `self`. */
  private isSelfKnown(node: Node): boolean {
    for (const outer of placementOf(this.evidence).ancestorsOf(node)) {
      if (outer.kind === "def")
        return routinesIn(this.evidence.interpretation.program).some((it) => it.node === outer && it.member);
      if (outer.kind === "class")
        return !placementOf(this.evidence)
          .ancestorsOf(node)
          .some((it) => it.kind === "block" && encloses(outer, it));
      if (outer.kind !== "call" || encloses(outer.receiver ?? outer.nameSpan, node)) continue;
      if (/_(eval|exec)$/.test(outer.name)) return false;
      if (!outer.receiver && (isCallbackMacro(outer.name) || outer.name === "scope")) return true;
    }
    return false;
  }

  private resultOfCall(all: Hierarchy, call: Call): RailsValue | null {
    const { name, receiver } = call;
    const [given] = call.args;
    const isWrapped = receiver
      ? name === "wrap" && receiver.kind === "constant" && receiver.name === "Array"
      : name === "Array";
    const wrapped = isWrapped && given && given.kind !== "splat" ? this.of(given) : null;
    if (wrapped?.kind === "attribute" && wrapped.content === "structure" && !wrapped.isPart) return wrapped;
    const known = this.receiverOf(call, call);
    if (known?.kind === "record" && name === "class") return { kind: "model", model: known.model, guess: known.guess };
    if (known) return resultOf(call, known, this.modelOf);
    const named = resultByName(this.evidence, all, () => this.placeOf(call).type, call);
    const owner = receiver?.kind === "constant" && projectHas(this.evidence, CACHE_MARK) ? writtenName(receiver) : null;
    if (!named && owner) {
      const className = all.resolve(effectsOf(this.evidence).own, this.placeOf(call).position, owner);
      return this.resultOfOwnMethod(all, { name: className, side: "singleton" }, call);
    }
    if (named || (receiver && receiver.kind !== "self")) return named;
    const { type } = this.placeOf(call);
    const [defined] = all.inherited(type, name);
    if (name === "params" && !defined && isController(all, type)) return { kind: "parameters" };
    const { kind, target = "" } = defined?.member ?? {};
    if (kind === "delegate") return this.delegated(this.guessed(all, call, target), call);
    const wrappedClass = isNamedLike("wrapsRecord", type.name) && lastPartOf(type.name).replace(/\p{Lu}\p{Ll}+$/u, "");
    if (wrappedClass && (!kind || kind === "reader") && /^(object|model|record)$/.test(name))
      return this.guessed(all, call, name, name, wrappedClass);
    // A partial's locals look like calls.
    const isLocal = call.bare && !defined && this.evidence.interpretation.program.tags !== null;
    const isGiven = name.startsWith("current_") || kind === "reader" || isLocal;
    return isGiven ? this.guessed(all, call, name) : this.resultOfOwnMethod(all, type, call);
  }

  /** What the call gives where `record` is its receiver, unless the project has a method of its own for it. */
  private delegated(record: RailsValue | null, call: Call): RailsValue | null {
    if (record?.kind !== "record") return null;
    const isOwn = this.ask((all) => isDefined(all, { name: record.model, side: "instance" }, call.name));
    return isOwn ? null : resultOf(call, record, this.modelOf);
  }

  /** `orders.map(&:name)`, `orders.map { |order| order.name }`, `orders.sort_by(&:total)` and `tags.dup`. */
  private listMadeBy(call: Call): RailsValue | null {
    const { name, receiver, block } = call;
    const isMapped = name === "map" || name === "collect" || name === "filter_map";
    if (!receiver || (!isMapped && !keepsElements(call))) return null;
    const source = this.of(receiver);
    const element = elementOf(source, `listed at ${call.end}`);
    if (!element || (source?.kind === "list" && this.isRefilled(call))) return null;
    if (!isMapped) return source?.kind === "attribute" && name.startsWith("each") ? source : listOf(element, call);
    const passed = passedName(call);
    const reader = { ...call, name: passed ?? "", args: [], block: null };
    if (passed === null) return block?.kind === "block" ? listOf(this.lastOf(block.body.statements), call) : null;
    return listOf(this.delegated(element, reader), call);
  }

  private lastOf(statements: readonly Node[]): RailsValue | null {
    const last = statements.at(-1);
    return last ? this.of(last) : null;
  }

  /** Earlier in the method, some collection has had its elements replaced, as by `map!(&:dup)`. */
  isRefilled(at: Node): boolean {
    return holdsAny(
      bodyAround(this.evidence, at),
      (it) => it.kind === "call" && it.end <= at.start && /^(map|collect|transform_values)!$/.test(it.name),
    );
  }

  /** `def order_params = params.permit(…)` and `def open_orders = Order.where(…)` make a new object for each call. */
  private resultOfOwnMethod(all: Hierarchy, type: SelfType, call: Call): RailsValue | null {
    const { inherited, overrides } = all.lookUp(type, call.name);
    const [only, other] = inherited;
    if (!only || other || overrides?.length !== 0) return null;
    if (only.file.path !== effectsOf(this.evidence).own.path) return copyMadeBy(this.evidence, only, call);
    const method = routinesIn(this.evidence.interpretation.program)[only.member.routine ?? -1]?.node;
    const last = method?.body.statements.at(-1);
    if (!method || !last || holdsAny(method.body, ({ kind }) => kind === "return")) return null;
    const value = this.of(last);
    if (value?.alias?.target.kind === "instanceVariable") return null;
    if (value?.kind === "relation") return { kind: "relation", model: value.model, guess: value.guess };
    if (value?.kind !== "copy" || (value.of !== "parameters" && value.of !== "cache")) return null;
    return { kind: "copy", of: value.of, read: call, isPermitted: value.isPermitted && !value.alias };
  }

  private inVariable(all: Hierarchy, read: HeldIn): RailsValue | null {
    const name = variableName(read);
    const reaching = reachingAssignment(this.evidence, read);
    if (reaching) {
      const value = this.of(reaching.value);
      if (value) return { ...value, alias: reaching };
      return mayGiveRecord(reaching.value) ? this.guessed(all, read, name, `${name} at ${reaching.start}`) : null;
    }
    const assignments = assignmentsTo(this.evidence, read);
    if (assignments.length === 0)
      return this.yielded(read) ?? this.guessed(all, read, name) ?? this.guessedList(all, read, name);
    const isAlsoGiven = read.kind === "local" && read.local.writes.length > assignments.length;
    // `scope = scope.where(…)` keeps the kind that it had.
    const values = assignments.filter(({ value }) => !refines(value, name)).map(({ value }) => this.of(value));
    const [first] = values;
    if (isAlsoGiven) return null;
    const mayBeRecord = ({ value }: AnyAssignment): boolean =>
      this.of(value)?.kind === "record" || (!this.of(value) && mayGiveRecord(value));
    if (values.includes(null) && assignments.every(mayBeRecord)) return this.guessed(all, read, name);
    const [only, other] = assignments;
    if (first?.kind === "attribute" && only?.kind === "assign" && !other && read.kind !== "local")
      return { ...first, alias: only };
    if (!first || !("model" in first)) return null;
    const { kind, model, guess } = first;
    if (!values.every((it) => it?.kind === kind && it.model === model)) return null;
    if (first.kind === "record") return { kind: "record", model: first.model, identity: name, guess };
    if (only?.kind === "assign" && !other) return { ...first, alias: only };
    return { kind: "relation", model, guess };
  }

  /** The first parameter of the block in `orders.each { |order| … }` or `order.tap { |it| … }`. */
  private yielded(read: HeldIn): RailsValue | null {
    if (read.kind !== "local" || read.local.index !== 0) return null;
    const placement = placementOf(this.evidence);
    const block = placement.blockOf(read.local.scope);
    const call = block && placement.parentOf(block);
    if (call?.kind === "call" && call.name === "tap" && call.receiver) {
      const tapped = this.of(call.receiver);
      return tapped?.kind === "record" || tapped?.kind === "attribute" || tapped?.kind === "frozen" ? tapped : null;
    }
    if (call?.kind !== "call" || !iterates(call)) return null;
    const source = this.receiverOf(call, call);
    const identity = `yielded at ${read.local.scope.start}`;
    if (source?.kind === "model") return { kind: "record", model: source.model, identity, guess: source.guess };
    const element = elementOf(source, identity);
    // The first of two parameters is a hash's key.
    const isKey = (block?.parameters.required.length ?? 0) > 1 && call.name !== "each_with_index";
    return element?.kind === "attribute" && (isKey || this.isRefilled(call)) ? null : element;
  }

  /** A view's `@orders` probably holds records of `Order`, whether it is a relation or an array. */
  private guessedList(all: Hierarchy, read: HeldIn, name: string): RailsValue | null {
    const singulars = read.kind === "local" || !name.endsWith("s") ? [] : singularsOf(name);
    const record = singulars.map((it) => this.guessed(all, read, it)).find((it) => it !== null);
    if (record?.kind !== "record") return null;
    const guess = `\`${name}\` holds records of \`${lastPartOf(record.model)}\``;
    return { kind: "list", element: { ...record, guess }, guess };
  }

  /** `order`, `@order` and `current_order` are probably an `Order`. */
  private guessed(all: Hierarchy, at: Node, name: string, identity = name, className?: string): RailsValue | null {
    const model = this.modelAt(all, at, className ?? classNamedAfter(name.replace(/^@?current_/, "")));
    return model
      ? { kind: "record", model, identity, guess: `\`${name}\` is a record of \`${lastPartOf(model)}\`` }
      : null;
  }
}

const valuesIn = (evidence: Evidence): RailsValues => new RailsValues(evidence);

export function railsValuesOf(evidence: Evidence): RailsValues {
  return evidence.once(valuesIn);
}

function listOf(element: RailsValue | null, made: Node): RailsValue | null {
  if (element?.kind === "record") return { kind: "list", element, guess: element.guess };
  if (element?.kind !== "attribute") return null;
  return {
    kind: "list",
    element: { ...element, alias: undefined, listedBy: element.listedBy ?? made },
    guess: element.guess,
  };
}

function isDefined(all: Hierarchy, type: SelfType, name: string): boolean {
  const { inherited, overrides } = all.lookUp(type, name);
  return inherited.length > 0 || (overrides?.length ?? 0) > 0;
}

/** A literal, a copy or a new object of some other class says more than the variable's name does. */
function mayGiveRecord(value: Node): boolean {
  return value.kind === "call" && /^(find|first|last|take|current_|load_)/.test(value.name);
}

function refines(value: Node, name: string): boolean {
  let root: Node | null = value;
  while (root?.kind === "call" && !root.block && !/^(to_a|map|pluck|sort|first|last|find|[^a-z])/.test(root.name))
    root = root.receiver;
  return root !== value && root !== null && isHeldIn(root) && variableName(root) === name;
}
