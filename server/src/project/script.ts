// Tells a script, which does its own work, from a library file, which only defines things for others to call.

import { forEachChild, type Part } from "../syntax/children";
import { sizeOf } from "../syntax/size";
import type { Call, ModuleDefinition, Node, Program } from "../syntax/tree";

/** Calls by which a library sets itself up, with no receiver or on a constant. */
const DECLARATIONS = new Set(
  `require require_relative autoload gem using include extend prepend private private_constant freeze class_eval
   module_eval class_exec`.split(/\s+/),
);

const OPENS_SUITE = /^(describe|context|feature|shared_(examples|context)\w*|namespace|task|configure|draw|define)$/;

/** A file of more nodes that does little else than define, and runs none of its methods, registers itself as it is loaded. */
const LIBRARY_SIZE = 300;
const LIBRARY_WORK_SHARE = 0.02;

export function isScript(program: Program): boolean {
  const { body, calls, definitions } = program;
  const work = body.statements.filter((statement) => !onlyDeclares(statement));
  const workSize = work.reduce((sum, statement) => sum + sizeOf(statement), 0);
  if (work.length === 0) return false;
  if (sizeOf(body) <= LIBRARY_SIZE || workSize >= sizeOf(body) * LIBRARY_WORK_SHARE) return true;
  const ownNames = new Set(["new", ...definitions.map(({ name }) => name)]);
  return calls.some(({ name, start }) => ownNames.has(name) && work.some((it) => it.start <= start && start < it.end));
}

/** Its work is to hand blocks to a framework, as a file of specs or tasks does. */
export function isSuite({ body }: Program, isInProject: (constant: string) => boolean): boolean {
  const setsUpProject = ({ name, receiver }: Call): boolean =>
    name === "configure" && receiver?.kind === "constant" && isInProject(receiver.name);
  return body.statements.some(
    (it) => it.kind === "call" && it.block !== null && OPENS_SUITE.test(it.name) && !setsUpProject(it),
  );
}

const OPENS_GROUP = /^([xf]?(describe|context|feature)|shared_(examples|context)\w*)$/;
const IN_GROUP = /^([xf]?(describe|context|it|specify|scenario)|it_behaves_like|include_examples|let!?|before)$/;

/**
 * Specs are often written inside `module Shop`, to shorten its names. Such a group makes a class of its own, and does
 * nothing to the module. In a body that extends its module, a bare `describe` may be the project's own method.
 */
export function isExampleGroupIn({ kind, body }: ModuleDefinition, statement: Node): boolean {
  if (kind !== "module" || statement.kind !== "call" || !OPENS_GROUP.test(statement.name)) return false;
  const { receiver, block } = statement;
  if (block?.kind !== "block") return false;
  if (receiver) return receiver.kind === "constant" && receiver.name === "RSpec";
  return (
    block.body.statements.some((it) => it.kind === "call" && !it.receiver && IN_GROUP.test(it.name)) &&
    !body.statements.some((it) => it.kind === "call" && it.name === "extend")
  );
}

function onlyDeclares(node: Node | null): boolean {
  if (!node) return true;
  if (node.kind === "sequence") return node.statements.every((statement) => onlyDeclares(statement));
  if (node.kind === "begin") return onlyDeclares(node.body);
  if (node.kind === "assign" || node.kind === "operatorAssign") return node.target.kind === "constant";
  if (node.kind === "call") {
    return (node.receiver === null || node.receiver.kind === "constant") && DECLARATIONS.has(node.name);
  }
  if (node.kind === "if") {
    // Code under `if __FILE__ == $0` is a sign that the file is also meant to be required.
    return namesProgram(node.condition) || (onlyDeclares(node.whenTrue) && onlyDeclares(node.whenFalse));
  }
  return ["class", "module", "singletonClass", "def", "alias", "undef", "return"].includes(node.kind);
}

function namesProgram(part: Part): boolean {
  let found = part.kind === "global" && (part.name === "$0" || part.name === "$PROGRAM_NAME");
  forEachChild(part, (child) => (found ||= namesProgram(child)));
  return found;
}
