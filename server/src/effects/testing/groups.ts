// The groups of a file of RSpec or Minitest tests, with their examples, hooks and helpers.

import { nameIn, optionOf } from "../../project/members";
import { writtenName } from "../../project/names";
import { outlined } from "../../project/outline";
import { forEachChild, type Part } from "../../syntax/children";
import type { Block, Call, Def, Program, Span } from "../../syntax/tree";
import type { ProjectEffects } from "../project-effects";

export type TestCode = Block | Def;

export interface TestGroup {
  readonly outer: TestGroup | null;
  /** The declaration around it. */
  readonly position: number;
  readonly examples: TestCode[];
  readonly beforeEach: TestCode[];
  readonly beforeAll: TestCode[];
  /** `after`, `around` and `teardown`, any of which may put things back. */
  readonly cleanUp: TestCode[];
  /** `let` and `subject`, whose value each example makes anew, and plain methods. */
  readonly helpers: Map<string, TestCode>;
  /** The names of `let_it_be`, whose value all examples share. */
  readonly shared: Map<string, Span>;
  /** The names that it gives to `include_context`. */
  readonly includes: string[];
  /** The class that a `describe` names, as it is written. */
  readonly describes: string | null;
  /** The name of a `shared_context`. */
  readonly sharedAs: string | null;
}

const OPENS_GROUP = /^[xf]?(describe|context|feature)$|^shared_(examples|context)/;
const OPENS_EXAMPLE = /^f?(it|specify|example|scenario|test)$/;

const found = new WeakMap<Program, readonly TestGroup[]>();

export function testGroupsIn(program: Program): readonly TestGroup[] {
  let groups = found.get(program);
  if (!groups) found.set(program, (groups = search(program)));
  return groups;
}

function search(program: Program): TestGroup[] {
  const groups: TestGroup[] = [];
  const { nodes } = outlined(program);

  function open(body: Part, outer: TestGroup | null, position: number, call: Call | null = null): void {
    const [subject] = call?.args ?? [];
    const describes = subject?.kind === "constant" ? writtenName(subject) : null;
    const sharedAs = call?.name === "shared_context" ? nameIn(subject) : null;
    const lists = { examples: [], beforeEach: [], beforeAll: [], cleanUp: [], includes: [] };
    const group: TestGroup = { ...lists, outer, position, describes, sharedAs, helpers: new Map(), shared: new Map() };
    groups.push(group);
    visit(body, group, position);
  }

  function visit(part: Part, group: TestGroup | null, position: number): void {
    if (part.kind === "class" || part.kind === "module") {
      const own = Math.max(nodes.indexOf(part), position);
      const isTestCase = part.superclass?.kind === "constant" && /(Test|TestCase|Spec)$/.test(part.superclass.name);
      if (isTestCase) open(part.body, null, own);
      else visit(part.body, null, own);
    } else if (part.kind === "def") {
      if (group && !part.singleton) addMethod(group, part);
    } else if (part.kind === "call" && part.block?.kind === "block" && OPENS_GROUP.test(part.name)) {
      open(part.block.body, group, position, part);
    } else if (part.kind === "call" && part.name === "include_context") {
      group?.includes.push(nameIn(part.args[0]) ?? "");
    } else if (
      part.kind !== "call" ||
      part.receiver ||
      part.block?.kind !== "block" ||
      !group ||
      !addBlock(group, part, part.block)
    ) {
      forEachChild(part, (child) => visit(child, group, position));
    }
  }

  visit(program.body, null, -1);
  return groups;
}

function addMethod(group: TestGroup, def: Def): void {
  if (def.name.startsWith("test_")) group.examples.push(def);
  else if (def.name === "setup") group.beforeEach.push(def);
  else if (def.name === "teardown") group.cleanUp.push(def);
  else group.helpers.set(def.name, def);
}

/** False if the call is none of the framework's. */
function addBlock(group: TestGroup, { name, args, nameSpan }: Call, block: Block): boolean {
  const first = nameIn(args[0]);
  const isOnce = first === "all" || first === "context" || name === "before_all";
  if (OPENS_EXAMPLE.test(name)) group.examples.push(block);
  else if (name === "before" || name === "setup" || name === "before_all")
    group[isOnce ? "beforeAll" : "beforeEach"].push(block);
  else if (name === "after" || name === "around" || name === "teardown") {
    if (!isOnce) group.cleanUp.push(block);
  } else if (/^(let|subject)!?$/.test(name)) {
    for (const helper of [first, name.startsWith("subject") ? "subject" : null])
      if (helper) group.helpers.set(helper, block);
  } else if (name.startsWith("let_it_be") && first) {
    // A record that is read again for each example is not shared.
    const isRenewed =
      name !== "let_it_be" || ["reload", "refind", "freeze"].some((it) => optionOf(args, it)?.kind === "true");
    if (!isRenewed) group.shared.set(first, args[0] ?? nameSpan);
  } else return false;
  return true;
}

/** The `shared_context` of this name: the file's own, or else the only one that other files have. */
export function sharedContext(project: ProjectEffects, name: string): { group: TestGroup; path: string } | null {
  const contextsIn = (path: string): { group: TestGroup; path: string }[] => {
    const program = project.programAt(path);
    return (program ? testGroupsIn(program) : []).flatMap((group) => (group.sharedAs === name ? { group, path } : []));
  };
  const [own] = contextsIn(project.own.path);
  if (own) return own;
  const files = new Set([...project.usersOf("shared_context"), ...project.usersOf(".shared_context")]);
  // A spec's own contexts are not there for other specs.
  const [only, other] = [...files]
    .filter(({ path, text }) => !path.endsWith("_spec.rb") && text.includes(name))
    .flatMap(({ path }) => contextsIn(path));
  return only && !other ? only : null;
}

/** From the outermost group to this one. */
export function nesting(group: TestGroup): TestGroup[] {
  return group.outer ? [...nesting(group.outer), group] : [group];
}
