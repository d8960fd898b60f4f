// What a file offers to the others: its classes, modules, constants and methods, and what it takes from them.

import { AttachedMap } from "../syntax/attached-map";
import { sizeOf } from "../syntax/size";
import type { Assign, Call, ModuleDefinition, Node, Program, Sequence, Target } from "../syntax/tree";
import { monkeyPatchesIn, type MonkeyPatch, type Openings } from "./monkey-patches";
import { macrosIn, type MacroUse } from "./macros";
import { marksIn } from "./marks";
import { membersIn, type ModuleMembers } from "./members";
import { mixesIn, symbolIn, writtenName } from "./names";
import { versionsOf } from "./routine-versions";
import { tablesIn, type TableColumns } from "./schema";
import { isExampleGroupIn, isScript } from "./script";
import { usesIn } from "./uses";

/** Plain data, so that it can cross between threads, and small, so that every file's can be kept. */
export interface Outline {
  /** In the order of the text. */
  readonly declarations: readonly Declaration[];
  /** Those of the top level. */
  readonly methods: readonly string[];
  readonly requires: readonly Requirement[];
  readonly monkeyPatches: readonly MonkeyPatch[];
  readonly isScript: boolean;
  /** In nodes of its tree. */
  readonly size: number;
  readonly modules: readonly ModuleMembers[];
  readonly macros: readonly MacroUse[];
  readonly tables: readonly TableColumns[];
  readonly marks: readonly string[];
  readonly uses: string;
  /** Of its routines, by position. */
  readonly versions: readonly number[];
}

export interface Declaration {
  readonly kind: "class" | "module" | "constant";
  /** As it is written: `A`, `A::B` or `::A`. */
  readonly name: string;
  /** The position of the declaration around it; -1 at the top level. */
  readonly outer: number;
  /** The last part of its name, or "" for any other expression. */
  readonly superclass: string | null;
  /** The last parts of the names of the modules that it includes, prepends or extends. */
  readonly mixins: readonly string[];
  /** Singleton methods begin with `self.`. */
  readonly methods: readonly string[];
  /** A body that holds nothing but other declarations, or specs. */
  readonly hollow: boolean;
  /** It runs whenever its file is loaded. */
  readonly sure: boolean;
}

export interface Requirement {
  /** Without `.rb`. */
  readonly feature: string;
  /** From the file's own folder, rather than from the load path. */
  readonly relative: boolean;
}

export interface Outlined {
  readonly outline: Outline;
  /** The code of each of its declarations; null for a constant that is given its value in a roundabout way. */
  readonly nodes: readonly (ModuleDefinition | Assign | null)[];
}

const outlines = new AttachedMap<Program, Outlined>();

export function outlineOf(program: Program): Outline {
  return outlined(program).outline;
}

export function outlined(program: Program): Outlined {
  let known = outlines.get(program);
  if (!known) outlines.set(program, (known = read(program)));
  return known;
}

function read(program: Program): Outlined {
  const declarations: Declaration[] = [];
  const nodes: (ModuleDefinition | Assign | null)[] = [];
  const openings: Openings = { bodies: [], assignments: [], constants: [], calls: [] };
  const removes = program.calls.some(
    ({ name, args }) => name === "remove_const" || symbolIn(args[0]) === "remove_const",
  );

  function declareConstants(target: Target | "anonymous" | null, node: Assign | null, outer: number): void {
    if (target === null || target === "anonymous") return;
    if (target.kind === "destructure") {
      for (const part of [...target.before, target.rest, ...target.after]) declareConstants(part, null, outer);
    }
    const name = target.kind === "constant" ? writtenName(target) : null;
    if (name === null) return;
    if (target.kind === "constant" && target.owner) openings.constants.push(target);
    declarations.push({
      kind: "constant",
      name,
      outer,
      superclass: null,
      mixins: [],
      methods: [],
      hollow: false,
      sure: !!node,
    });
    nodes.push(node);
  }

  function visit(node: Node | null, outer: number, sure: boolean): void {
    if (node?.kind === "class" || node?.kind === "module") {
      const name = writtenName(node.path);
      if (name === null) return;
      const { kind, body } = node;
      const superclass = node.superclass && (node.superclass.kind === "constant" ? node.superclass.name : "");
      const hollow = body.statements.every((it) => isDeclaration(it) || isInert(it) || isExampleGroupIn(node, it));
      const isSure = sure && !node.scope.broken;
      declarations.push({
        kind,
        name,
        outer,
        superclass,
        mixins: mixinsIn(body),
        methods: methodsIn(body),
        hollow,
        sure: isSure,
      });
      openings.bodies.push(node);
      visit(body, nodes.push(node) - 1, isSure);
    } else if (node?.kind === "assign" || node?.kind === "operatorAssign") {
      if (node.kind === "assign") {
        const isDeclared = node.target.kind === "constant" && writtenName(node.target) !== null;
        openings.assignments.push([node, isDeclared ? declarations.length : null]);
      }
      declareConstants(node.target, sure && !removes && node.kind === "assign" ? node : null, outer);
    } else if (node?.kind === "call") {
      openings.calls.push(node);
      visitBlock(node, outer);
    } else if (node) {
      for (const inner of statementsIn(node)) visit(inner, outer, sure && node.kind === "sequence");
    }
  }

  // A class may be opened in a block, as in `config.to_prepare do class Order … end end`.
  function visitBlock({ block }: Call, outer: number): void {
    for (const statement of block?.kind === "block" ? block.body.statements : []) {
      if (statement.kind === "class" || statement.kind === "module") visit(statement, outer, false);
      else if (statement.kind === "call") visitBlock(statement, outer);
    }
  }

  // Whatever follows a `return` at the top level may never run.
  let reached = true;
  for (const statement of program.body.statements) {
    visit(statement, -1, reached);
    reached &&= !statementsIn(statement).some((inner) => inner?.kind === "return");
  }
  const requires = program.calls.filter(mayRequire).flatMap((call) => requirementOf(call) ?? []);
  const methods = methodsIn(program.body);
  const { modules, routines } = membersIn(program, nodes);
  const monkeyPatches = monkeyPatchesIn(program, openings);
  return {
    outline: {
      declarations,
      methods,
      requires,
      monkeyPatches,
      isScript: isScript(program),
      size: sizeOf(program.body),
      modules,
      macros: macrosIn(nodes),
      tables: tablesIn(program),
      marks: marksIn(program, modules),
      uses: usesIn(program),
      versions: versionsOf(program, routines, nestedNames(declarations)),
    },
    nodes,
  };
}

/** Each declaration's name, after those of the declarations around it. */
export function nestedNames(declarations: readonly Declaration[]): string[] {
  const names: string[] = [];
  for (const { name, outer } of declarations) names.push(`${names[outer] ?? ""} ${name}`);
  return names;
}

function statementsIn(node: Node): readonly (Node | null)[] {
  if (node.kind === "sequence") return node.statements;
  if (node.kind === "opaque") return node.parts;
  if (node.kind === "if") return [node.whenTrue, node.whenFalse];
  if (node.kind === "and" || node.kind === "or") return [node.right];
  if (node.kind === "case") return [...node.clauses.map(({ body }) => body), node.otherwise];
  return node.kind === "begin" ? [node.body, ...node.rescues.map(({ body }) => body), node.otherwise] : [];
}

function methodsIn({ statements }: Sequence): string[] {
  return statements.flatMap((statement): string | string[] => {
    if (statement.kind === "singletonClass") return methodsIn(statement.body).map((name) => `self.${name}`);
    const def = statement.kind === "call" ? statement.args[0] : statement;
    return def?.kind === "def" ? `${def.singleton ? "self." : ""}${def.name}` : [];
  });
}

function mixinsIn({ statements }: Sequence): string[] {
  const mixed = statements.flatMap((statement) => (isMixin(statement) ? statement.args : []));
  return mixed.flatMap((argument) => (argument.kind === "constant" ? argument.name : []));
}

export function isMixin(node: Node): node is Call {
  return node.kind === "call" && mixesIn(node);
}

/** A statement of a body that the outline lists on its own. */
export function isDeclaration(node: Node): boolean {
  if (node.kind === "class" || node.kind === "module") return writtenName(node.path) !== null;
  return node.kind === "assign" && node.target.kind === "constant" && writtenName(node.target) !== null;
}

const INERT = new Set(["require", "require_relative", "autoload", "private_constant", "deprecate_constant"]);

/** A statement of a body that does nothing to its class that we would act on. */
export function isInert(node: Node): boolean {
  return node.kind === "call" && node.receiver === null && INERT.has(node.name);
}

function mayRequire({ receiver, name }: Call): boolean {
  return !receiver && (name === "require" || name === "require_relative" || name === "load");
}

export function requirementOf(call: Call): Requirement | null {
  const { name, args } = call;
  const argument = mayRequire(call) ? args[0] : undefined;
  if (argument?.kind !== "string" || !argument.parts.every((part) => typeof part === "string")) return null;
  const feature = argument.parts.join("").replace(/\.rb$/, "");
  return { feature, relative: name !== "require" || feature.startsWith(".") };
}
