// What a file does to a class from outside its body, as `Order.prepend(Audit)` and `Order.class_eval do … end` do.
// Such statements are not run when the class is loaded, so what they may replace is not to be trusted.

import { countBefore } from "../syntax/patches";
import type { Argument, Call, Def, ModuleDefinition, Program, SingletonClass, Span } from "../syntax/tree";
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
  /** The plain names of the modules that it prepends. */
  readonly prepends: readonly string[];
}

const OF_INSTANCES = new Set(
  `include prepend class_eval module_eval class_exec module_exec define_method alias_method remove_method undef_method
   attr_reader attr_writer attr_accessor`.split(/\s+/),
);
const OF_SINGLETON = new Set(["extend", "define_singleton_method", "instance_eval", "instance_exec"]);
const SENDS = new Set(["send", "__send__", "public_send"]);

/** `bodies` are the file's classes and modules, outermost first. What one does to itself is part of its body. */
export function alterationsIn(
  program: Program,
  bodies: readonly ModuleDefinition[],
  singletons: readonly SingletonClass[],
): Alteration[] {
  const { definitions, calls } = program;
  const found: Alteration[] = [];
  const add = (subject: Argument | null, code: Span, alteration: Omit<Alteration, "target">): void => {
    if (subject?.kind !== "constant" || bodies.some((it) => it.path.name === subject.name && holds(it, code))) return;
    const target = writtenName(subject)?.replace(/^::/, "");
    if (target !== undefined) found.push({ target, ...alteration });
  };
  const defsIn = (code: Span): Def[] =>
    definitions.slice(countBefore(definitions, code.start), countBefore(definitions, code.end));

  for (const def of definitions) {
    if (def.singleton)
      add(def.singleton, def, { isSingleton: true, reach: "named", methods: [def.name], prepends: [] });
  }
  for (const node of singletons) {
    add(node.of, node, { isSingleton: true, reach: "any", methods: namesOf(defsIn(node)), prepends: [] });
  }
  for (const call of calls) {
    const altering = alteringCall(call);
    if (altering?.subject?.kind !== "constant") continue;
    const { subject, name, isSingleton } = altering;
    const defs = defsIn(call);
    const own = namesOf(defs.filter(({ singleton }) => singleton?.kind === "self"));
    if (own.length > 0) add(subject, call, { isSingleton: true, reach: "named", methods: own, prepends: [] });
    const isMixin = name === "include" || name === "extend";
    const named = symbolIn(call.args[SENDS.has(call.name) ? 1 : 0]);
    const methods = isMixin ? [] : [...namesOf(defs.filter(({ singleton }) => !singleton)), ...(named ? [named] : [])];
    const prepends = name === "prepend" ? modulesGiven(call, bodies) : [];
    add(subject, call, { isSingleton, reach: isMixin ? "ancestors" : "any", methods, prepends });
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
  if (!OF_INSTANCES.has(name)) return null;
  const isSingleton = receiver.kind === "call" && receiver.name === "singleton_class";
  return { subject: isSingleton ? receiver.receiver : receiver, name, isSingleton };
}

function modulesGiven(call: Call, bodies: readonly ModuleDefinition[]): string[] {
  return call.args.flatMap((it) => {
    if (it.kind === "self") return bodies.findLast((body) => holds(body, call))?.path.name ?? [];
    return it.kind === "constant" ? it.name : [];
  });
}

function namesOf(defs: readonly Def[]): string[] {
  return defs.map(({ name }) => name);
}

function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
