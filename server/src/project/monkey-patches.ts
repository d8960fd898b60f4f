// What a file does to a class from outside its body, as `Order.prepend(Audit)` and `Order.class_eval do … end` do.
// Such statements are not run when the class is loaded, so what they may replace is not to be trusted.

import { isSend } from "../models/method-facts";
import { forEachChild, type Part } from "../syntax/children";
import { countBefore } from "../syntax/patches";
import type {
  Argument,
  Assign,
  Call,
  CallTarget,
  Constant,
  Def,
  ModuleDefinition,
  Program,
  Sequence,
  SingletonClass,
  Span,
} from "../syntax/tree";
import { nameIn } from "./members";
import { ANY_CLASS, heirOf, PatchTargets } from "./monkey-patch-targets";
import { mixesIn, namesValue, symbolIn } from "./names";

/** Plain data. */
export interface MonkeyPatch {
  /** As it is written, less any leading `::`; or one of the stand-ins of `monkey-patch-targets.ts`. */
  readonly target: string;
  /** It concerns the class's own methods, and not those of its instances. */
  readonly isSingleton: boolean;
  /** Beyond the methods that it names, it may add `ancestors`, or replace `any` method. */
  readonly reach: "named" | "ancestors" | "any";
  readonly methods: readonly string[];
  /** Those that it sets or removes by reflection, and those that it assigns as `Order::LIMIT = 5` does. */
  readonly constants: readonly string[];
  readonly assigned: readonly string[];
  /** The plain names of the modules that it mixes in. */
  readonly mixins: readonly string[];
  /** The position of the declaration that gives it another name, as `Short = Order` does. */
  readonly alias: number | null;
}

type Effect = Partial<Omit<MonkeyPatch, "target">>;

export const NO_EFFECT: Omit<MonkeyPatch, "target"> = {
  isSingleton: false,
  reach: "named",
  methods: [],
  constants: [],
  assigned: [],
  mixins: [],
  alias: null,
};

const OF_INSTANCES = new Set(
  `include prepend class_eval module_eval class_exec module_exec define_method alias_method remove_method undef_method
   attr_reader attr_writer attr_accessor`.split(/\s+/),
);
const OF_SINGLETON = new Set(["extend", "define_singleton_method", "instance_eval", "instance_exec"]);
const OF_CONSTANTS = new Set(["const_set", "remove_const"]);

/** After one of these, what a collection was made with says nothing of what it holds. */
const REMAKES = new Set(["map!", "collect!", "transform_values!", "replace", "fill", "default", "default_proc"]);

/** The statements of a file's bodies that may alter a class, and those bodies, outermost first. */
export interface Openings {
  readonly bodies: ModuleDefinition[];
  /** The assignments among them, each with the position of its declaration, if it has one. */
  readonly assignments: (readonly [Assign, number | null])[];
  readonly constants: Constant[];
  /** The calls among them. */
  readonly calls: Call[];
}

export function monkeyPatchesIn(program: Program, openings: Openings): MonkeyPatch[] {
  const { definitions, calls } = program;
  const { bodies, constants } = openings;
  const targets = new PatchTargets(program, bodies);
  const found: MonkeyPatch[] = [];
  const add = (subjects: readonly string[], effect: Effect): void => {
    const namesNothing = !effect.methods?.length && !effect.mixins?.length;
    for (const target of subjects)
      if (!namesNothing || (target !== ANY_CLASS && !target.startsWith(heirOf(""))))
        found.push({ target, ...NO_EFFECT, ...effect });
  };
  const named = (subject: Argument | null, code: Span): string[] =>
    subject?.kind === "constant" ? targets.of(subject, code) : [];
  const defsIn = (code: Span): Def[] =>
    definitions.slice(countBefore(definitions, code.start), countBefore(definitions, code.end));

  for (const def of definitions)
    if (def.singleton) add(targets.of(def.singleton, def), { isSingleton: true, methods: [def.name] });
  for (const node of singletonClassesIn(program))
    add(targets.of(node.of, node), { isSingleton: true, reach: reachOf(node.body), methods: namesOf(defsIn(node)) });
  for (const node of constants) if (node.owner !== "top") add(named(node.owner, node), { assigned: [node.name] });
  for (const [node, alias] of openings.assignments) {
    const { target, value } = node;
    if (alias !== null) add(named(value, node), { alias });
    else if (target.kind === "callTarget" && isRemade(target, openings)) add(named(target.receiver, node), {});
  }
  for (const call of program.body.statements) {
    if (call.kind === "call" && call.name === "include" && !call.receiver)
      add(["Object"], { reach: "ancestors", mixins: modulesGiven(call, targets) });
  }
  for (const call of openings.calls) if (isRemade(call, openings)) add(named(call.receiver, call), {});
  for (const call of calls) {
    if (isAnonymousClass(call)) {
      const { methods, mixins } = definedIn(call.block);
      add([...targets.of(call, call), ...mixins.map(heirOf)], { methods, mixins });
    }
    const patching = patchingCall(call, targets);
    if (!patching?.subjects.length) continue;
    const { subjects, name, isSingleton } = patching;
    const symbol = symbolIn(call.args[isSend(call.name) ? 1 : 0]);
    const given = symbol === null ? [] : [symbol];
    if (OF_CONSTANTS.has(name)) add(subjects, { constants: given });
    else if (name === "prepend")
      add(subjects, { isSingleton, reach: "any", methods: namesOf(defsIn(call)), mixins: modulesGiven(call, targets) });
    else if (name === "include" || name === "extend")
      add(subjects, { isSingleton, reach: "ancestors", mixins: modulesGiven(call, targets) });
    else {
      const defs = defsIn(call);
      const own = namesOf(defs.filter(({ singleton }) => singleton?.kind === "self"));
      if (own.length > 0) add(subjects, { isSingleton: true, methods: own });
      const { generated, mixins } = definedIn(call.block);
      const methods = [...namesOf(defs.filter(({ singleton }) => !singleton)), ...generated, ...given];
      if (name === "attr_writer" || name === "attr_accessor") methods.push(...given.map((it) => `${it}=`));
      const body = call.block?.kind === "block" ? call.block.body : null;
      const isOneMethod = symbol !== null && /^(define|alias)_/.test(name);
      add(subjects, { isSingleton, reach: isOneMethod ? "named" : reachOf(body), methods });
      if (mixins.length > 0) add(subjects, { isSingleton, reach: "ancestors", mixins });
    }
  }
  return found;
}

interface PatchingCall {
  readonly subjects: readonly string[];
  /** The method's, past any `send`. */
  readonly name: string;
  readonly isSingleton: boolean;
}

function patchingCall(call: Call, targets: PatchTargets): PatchingCall | null {
  const { receiver, name: written, args } = call;
  if (!receiver) {
    if (OF_SINGLETON.has(written)) return { subjects: targets.ofSelf(call), name: written, isSingleton: true };
    if (!call.block) return null;
    const subjects = written === "refine" && args[0] ? targets.of(args[0], call) : targets.ofHookBlock(call);
    return { subjects, name: written, isSingleton: false };
  }
  const name = isSend(written) ? (symbolIn(args[0]) ?? "") : written;
  if (OF_SINGLETON.has(name)) return { subjects: targets.of(receiver, call), name, isSingleton: true };
  if (!OF_INSTANCES.has(name) && !OF_CONSTANTS.has(name)) return null;
  const isSingleton = receiver.kind === "call" && receiver.name === "singleton_class";
  const subject = isSingleton ? receiver.receiver : receiver;
  return subject && { subjects: targets.of(subject, call), name, isSingleton };
}

/** What follows a constant's assignment in its own file is loaded with it. */
function isRemade({ receiver, name }: Call | CallTarget, { assignments }: Openings): boolean {
  if (!REMAKES.has(name) || receiver?.kind !== "constant" || !namesValue(receiver.name)) return false;
  return (
    !!receiver.owner || !assignments.some(([{ target }]) => target.kind === "constant" && target.name === receiver.name)
  );
}

/** Each `class << object`, other than `class << self`. Few files have one, and the others are spared the walk. */
function singletonClassesIn({ text, body }: Program): SingletonClass[] {
  const found: SingletonClass[] = [];
  const visit = (part: Part): void => {
    if (part.kind === "singletonClass" && part.of.kind !== "self") found.push(part);
    forEachChild(part, visit);
  };
  if (/class\s*<<(?!\s*self\s*[;\n])/.test(text)) visit(body);
  return found;
}

function isAnonymousClass({ receiver, name, block }: Call): boolean {
  return name === "new" && receiver?.kind === "constant" && receiver.name === "Class" && block?.kind === "block";
}

/** The names of what a block gives to its class: all its `methods`, those of them that macros make, and its modules. */
function definedIn(block: Call["block"]): Record<"methods" | "generated" | "mixins", string[]> {
  const [written, generated, mixins]: [string[], string[], string[]] = [[], [], []];
  const visit = (part: Part): void => {
    if (part.kind === "def") return void written.push(part.name);
    if (part.kind === "alias") generated.push(part.name);
    else if (part.kind === "call" && !part.receiver) {
      const names = part.args.flatMap((it) => nameIn(it) ?? []);
      if (mixesIn(part)) mixins.push(...part.args.flatMap((it) => (it.kind === "constant" ? it.name : [])));
      else if (/^(define|alias)_/.test(part.name)) generated.push(...names.slice(0, 1));
      if (/^(attr|attr_reader|attr_accessor|delegate)$/.test(part.name)) generated.push(...names);
      if (/^attr_(writer|accessor)$/.test(part.name)) generated.push(...names.map((it) => `${it}=`));
    }
    forEachChild(part, visit);
  };
  if (block?.kind === "block") visit(block.body);
  return { methods: [...written, ...generated], generated, mixins };
}

function reachOf(body: Sequence | null): MonkeyPatch["reach"] {
  return body?.statements.every(({ kind }) => kind === "def") ? "named" : "any";
}

function modulesGiven(call: Call, targets: PatchTargets): string[] {
  return call.args.flatMap((it) => {
    if (it.kind === "self") return targets.bodyAround(call) ?? [];
    return it.kind === "constant" ? it.name : [];
  });
}

function namesOf(defs: readonly Def[]): string[] {
  return defs.map(({ name }) => name);
}
