// Ruby calls `==`, `to_s` and their like on any object, and they are expected to change nothing. This finds those that may.

import { changesReceiver, factsOf, makesNewObject } from "../models/method-facts";
import { forEachChild, type Part } from "../syntax/children";
import type { Block, Def, Local, Node, Program, Target } from "../syntax/tree";
import { groupBy } from "./group-by";

/** Ruby's own methods call these on objects of any class. */
export const CALLBACKS: readonly string[] = "== eql? hash <=> === to_s inspect to_json to_str to_int to_path".split(
  " ",
);

/** As statements, these end the method or load code, and change no object. */
const GUARDS = new Set(["raise", "fail", "require", "warn"]);

/** The names of the file's questions and callbacks that may change something, or that answer with an object. */
export function impureQuestionsIn({ definitions }: Program): string[] {
  const questions = definitions.filter(({ name }) => CALLBACKS.includes(name) || factsOf(name)?.asks);
  const byName = questions.length > 0 ? groupBy(definitions, ({ name }) => name) : new Map<string, Def[]>();
  const isImpure = (question: Def): boolean =>
    reachesChange(question, byName) || (!!factsOf(question.name)?.asks && isObject(question.body.statements.at(-1)));
  return questions.filter(isImpure).map(({ name }) => name);
}

/** Whether a block, such as a thread's, may change something that other code can see. */
export function blockMayChange({ definitions }: Program, block: Block): boolean {
  return (
    block.scope.assignsCaptures.length > 0 ||
    reachesChange(
      block,
      groupBy(definitions, ({ name }) => name),
    )
  );
}

const changingMethods = new WeakMap<Program, Map<string, boolean>>();

/** Whether any of the file's methods of this name may change something. */
export function methodMayChange(program: Program, name: string): boolean {
  const known = changingMethods.get(program) ?? new Map<string, boolean>();
  changingMethods.set(program, known);
  if (!known.has(name)) {
    const byName = groupBy(program.definitions, (def) => def.name);
    known.set(name, byName.get(name)?.some((def) => reachesChange(def, byName)) ?? false);
  }
  return known.get(name) ?? false;
}

function reachesChange(code: Def | Block, byName: ReadonlyMap<string, readonly Def[]>): boolean {
  const reached = new Set([code]);
  const meet = (name: string): void => byName.get(name)?.forEach((def) => reached.add(def));
  for (const next of reached) if (mayChange(next, meet)) return true;
  return false;
}

/** `meet` is told each method that it calls on `self`. A call whose result is dropped is made for its effect. */
function mayChange({ body }: Def | Block, meet: (name: string) => void): boolean {
  const made = new Set<Local>();
  const isOwn = (node: Node | null): boolean => {
    if (node?.kind === "local") return made.has(node.local);
    if (node?.kind !== "call") return node?.kind === "array" || node?.kind === "hash" || node?.kind === "string";
    if (node.name === "new" || makesNewObject(node.name)) return true;
    return factsOf(node.name)?.returns === "receiver" && isOwn(node.receiver);
  };
  const isShared = (target: Target): boolean =>
    target.kind === "destructure"
      ? [...target.before, ...target.after].some(isShared)
      : target.kind !== "local" && !(target.kind === "callTarget" && isOwn(target.receiver));
  const isCommand = (statement: Node | null): boolean => {
    if (statement?.kind === "if") return isCommand(statement.whenTrue) || isCommand(statement.whenFalse);
    return statement?.kind === "call" && !GUARDS.has(statement.name) && !statement.block && !isOwn(statement.receiver);
  };
  let changes = false;
  const visit = (part: Part): void => {
    if (part.kind === "assign" || part.kind === "operatorAssign") {
      if (part.target.kind === "local" && isOwn(part.value)) made.add(part.target.local);
      changes ||= isShared(part.target);
    } else if (part.kind === "call") {
      if (!part.receiver || part.receiver.kind === "self") meet(part.name);
      changes ||= changesReceiver(part.name) && !isOwn(part.receiver);
    }
    forEachChild(part, visit);
    if (part.kind === "sequence") changes ||= part.statements.slice(0, -1).some(isCommand);
  };
  visit(body);
  return changes;
}

function isObject(result: Node | undefined): boolean {
  if (result?.kind === "call") return result.name === "new";
  return result !== undefined && ["self", "array", "hash", "string", "instanceVariable"].includes(result.kind);
}
