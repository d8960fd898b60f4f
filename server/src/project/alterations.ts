// What a file does to a class from outside its body, as `Order.prepend(Audit)` and `Order.class_eval do … end` do.
// Such statements are not run when the class is loaded, so what they may replace is not to be trusted.

import { countBefore } from "../syntax/patches";
import { encloses } from "../syntax/spans";
import type {
  Argument,
  Call,
  Constant,
  Def,
  ModuleDefinition,
  Program,
  Sequence,
  SingletonClass,
  Span,
} from "../syntax/tree";
import { symbolIn, writtenName } from "./names";

/** Plain data. */
export interface Alteration {
  /** As it is written, less any leading `::`. */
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
}

type Effect = Partial<Omit<Alteration, "target">>;

const NO_EFFECT = { isSingleton: false, reach: "named", methods: [], constants: [], assigned: [], mixins: [] } as const;

const OF_INSTANCES = new Set(
  `include prepend class_eval module_eval class_exec module_exec define_method alias_method remove_method undef_method
   attr_reader attr_writer attr_accessor`.split(/\s+/),
);
const OF_SINGLETON = new Set(["extend", "define_singleton_method", "instance_eval", "instance_exec"]);
const OF_CONSTANTS = new Set(["const_set", "remove_const"]);
const SENDS = new Set(["send", "__send__", "public_send"]);

/** The statements of a file's bodies that may alter a class, and those bodies, outermost first. */
export interface Openings {
  readonly bodies: ModuleDefinition[];
  readonly singletons: SingletonClass[];
  readonly constants: Constant[];
}

/** What a class does to itself is part of its body. */
export function alterationsIn(
  { definitions, calls }: Program,
  { bodies, singletons, constants }: Openings,
): Alteration[] {
  const found: Alteration[] = [];
  const add = (subject: Argument | null | undefined, code: Span, effect: Effect): void => {
    if (subject?.kind !== "constant" || bodies.some((it) => it.path.name === subject.name && encloses(it, code)))
      return;
    const target = writtenName(subject)?.replace(/^::/, "");
    if (target !== undefined) found.push({ target, ...NO_EFFECT, ...effect });
  };
  const defsIn = (code: Span): Def[] =>
    definitions.slice(countBefore(definitions, code.start), countBefore(definitions, code.end));

  for (const def of definitions) if (def.singleton) add(def.singleton, def, { isSingleton: true, methods: [def.name] });
  for (const node of singletons)
    add(node.of, node, { isSingleton: true, reach: reachOf(node.body), methods: namesOf(defsIn(node)) });
  for (const node of constants) if (node.owner !== "top") add(node.owner, node, { assigned: [node.name] });
  for (const call of calls) {
    const altering = alteringCall(call);
    if (altering?.subject?.kind !== "constant") continue;
    const { subject, name, isSingleton } = altering;
    const symbol = symbolIn(call.args[SENDS.has(call.name) ? 1 : 0]);
    const named = symbol === null ? [] : [symbol];
    if (OF_CONSTANTS.has(name)) add(subject, call, { constants: named });
    else if (name === "prepend") add(subject, call, { isSingleton, reach: "any", mixins: modulesGiven(call, bodies) });
    else if (name === "include" || name === "extend")
      add(subject, call, { isSingleton, reach: "ancestors", mixins: modulesGiven(call, bodies) });
    else {
      const defs = defsIn(call);
      const own = namesOf(defs.filter(({ singleton }) => singleton?.kind === "self"));
      if (own.length > 0) add(subject, call, { isSingleton: true, methods: own });
      const methods = [...namesOf(defs.filter(({ singleton }) => !singleton)), ...named];
      const body = call.block?.kind === "block" ? call.block.body : null;
      const isOneMethod = symbol !== null && /^(define|alias)_/.test(name);
      add(subject, call, { isSingleton, reach: isOneMethod ? "named" : reachOf(body), methods });
    }
  }
  return found;
}

interface AlteringCall {
  readonly subject: Argument | null | undefined;
  /** The method's, past any `send`. */
  readonly name: string;
  readonly isSingleton: boolean;
}

function alteringCall({ receiver, name: written, args }: Call): AlteringCall | null {
  if (!receiver) return written === "refine" ? { subject: args[0], name: written, isSingleton: false } : null;
  const name = SENDS.has(written) ? (symbolIn(args[0]) ?? "") : written;
  if (OF_SINGLETON.has(name)) return { subject: receiver, name, isSingleton: true };
  if (!OF_INSTANCES.has(name) && !OF_CONSTANTS.has(name)) return null;
  const isSingleton = receiver.kind === "call" && receiver.name === "singleton_class";
  return { subject: isSingleton ? receiver.receiver : receiver, name, isSingleton };
}

function reachOf(body: Sequence | null): Alteration["reach"] {
  return body?.statements.every(({ kind }) => kind === "def") ? "named" : "any";
}

function modulesGiven(call: Call, bodies: readonly ModuleDefinition[]): string[] {
  return call.args.flatMap((it) => {
    if (it.kind === "self") return bodies.findLast((body) => encloses(body, call))?.path.name ?? [];
    return it.kind === "constant" ? it.name : [];
  });
}

function namesOf(defs: readonly Def[]): string[] {
  return defs.map(({ name }) => name);
}
