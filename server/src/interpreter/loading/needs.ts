// The names in a piece of code that may lead to other files.

import { calledName } from "../../project/names";
import { AttachedMap } from "../../syntax/attached-map";
import { forEachChild, type Part } from "../../syntax/children";
import type { Constant, Node, Target } from "../../syntax/tree";

export interface Needs {
  /** Those whose objects or methods matter, which a class that is only raised or tested for does not. */
  readonly constants: readonly Constant[];
  readonly calls: ReadonlySet<string>;
  readonly callsOnSelf: ReadonlySet<string>;
  readonly readsFields: ReadonlySet<string>;
  readonly assignsFields: ReadonlySet<string>;
  /** The instance variables, class variables and globals that it reads or assigns. */
  readonly variables: ReadonlySet<string>;
  readonly returns: boolean;
}

const ONLY_NAMES_A_CLASS = new Set(["raise", "fail", "is_a?", "kind_of?", "instance_of?"]);

const known = new AttachedMap<Node, Needs>();

/** Of a method or a statement, without the methods and classes that it defines. */
export function needsOf(code: Node): Needs {
  let needs = known.get(code);
  if (!needs) known.set(code, (needs = new Scan(code).result()));
  return needs;
}

const NO_NAMES: ReadonlySet<string> = new Set();

class Scan {
  readonly constants: Constant[] = [];
  readonly calls = new Set<string>();
  readonly callsOnSelf = new Set<string>();
  readonly readsFields = new Set<string>();
  readonly assignsFields = new Set<string>();
  readonly variables = new Set<string>();
  returns = false;

  constructor(private readonly code: Node) {
    if (code.kind === "def") forEachChild(code, this.visit);
    else this.visit(code);
  }

  /** It is kept for as long as the tree is, and most of its sets are empty. */
  result(): Needs {
    const kept = (names: ReadonlySet<string>): ReadonlySet<string> => (names.size > 0 ? names : NO_NAMES);
    return {
      constants: this.constants.slice(),
      calls: kept(this.calls),
      callsOnSelf: kept(this.callsOnSelf),
      readsFields: kept(this.readsFields),
      assignsFields: kept(this.assignsFields),
      variables: kept(this.variables),
      returns: this.returns,
    };
  }

  private readonly visit = (part: Part): void => {
    if (part.kind === "def" || part.kind === "class" || part.kind === "module" || part.kind === "defined") return;
    if (
      part.kind === "constant" &&
      (typeof part.owner !== "object" || (part.owner?.kind ?? "constant") === "constant")
    ) {
      this.constants.push(part);
      return;
    }
    const before = this.constants.length;
    forEachChild(part, this.visit);
    this.noteVariable(part);
    if (part.kind === "call") {
      this.calls.add(calledName(part));
      if (!part.receiver || part.receiver.kind === "self") this.callsOnSelf.add(part.name);
      if (ONLY_NAMES_A_CLASS.has(part.name)) this.drop(before, part.args.slice(0, 1));
    } else if (part.kind === "instanceVariable") this.readsFields.add(part.name);
    else if (part.kind === "assign" || part.kind === "operatorAssign") this.assign(part.target, part.kind !== "assign");
    else if (part.kind === "super" && this.code.kind === "def") this.calls.add(this.code.name);
    else if (part.kind === "return") this.returns = true;
    else if (part.kind === "begin")
      this.drop(
        before,
        part.rescues.flatMap(({ classes }) => classes),
      );
    else if (part.kind === "case")
      this.drop(
        before,
        part.clauses.flatMap(({ tests }) => tests),
      );
  };

  private noteVariable(node: Part | Target): void {
    if (node.kind === "instanceVariable" || node.kind === "classVariable" || node.kind === "global")
      this.variables.add(node.name);
  }

  private assign(target: Target, reads: boolean): void {
    this.noteVariable(target);
    if (target.kind === "instanceVariable") {
      this.assignsFields.add(target.name);
      if (reads) this.readsFields.add(target.name);
    } else if (target.kind === "callTarget") {
      this.calls.add(`${target.name}=`).add(target.name);
    } else if (target.kind === "destructure") {
      for (const part of [...target.before, ...target.after]) this.assign(part, false);
    }
  }

  private drop(from: number, nodes: readonly object[]): void {
    this.constants.push(...this.constants.splice(from).filter((constant) => !nodes.includes(constant)));
  }
}
