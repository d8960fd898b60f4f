// The assignments, blocks and loosely used calls of a file, gathered in one walk for the rules that go through them.

import { forEachChild, type Part } from "../syntax/children";
import type { Argument, Assign, Block, Call, Def, Local, Node, OperatorAssign, Program, Target } from "../syntax/tree";

/** A value that a variable is given. */
interface GivenValue {
  readonly value: Argument;
  /** The variable gets something out of the value, as a block's parameter does out of the receiver. */
  readonly picked: boolean;
}

/** They use the values of all their parts. */
const HAS_OPERANDS = new Set<Part["kind"]>([
  "call",
  "string",
  "symbol",
  "constant",
  "array",
  "hash",
  "assign",
  "operatorAssign",
]);

export class Flows {
  readonly assignments: Assign[] = [];
  readonly operatorAssignments: OperatorAssign[] = [];
  readonly blocks: Block[] = [];
  /** Calls with a receiver whose value may go unused: all but the operands of calls, literals and assignments. */
  readonly looseCalls: Call[] = [];
  private readonly sources = new Map<Local | string, GivenValue[]>();

  constructor(program: Program) {
    this.visit(program.body, false);
  }

  /** All that a local, or a variable of this name, is given anywhere in the file. */
  sourcesOf(name: Local | string): readonly GivenValue[] {
    return this.sources.get(name) ?? [];
  }

  private visit(part: Part, isOperand: boolean): void {
    const { kind } = part;
    if (kind === "call") {
      this.noteBlockParameters(part);
      if (part.receiver && !isOperand) this.looseCalls.push(part);
    } else if (kind === "assign" || kind === "operatorAssign") {
      if (kind === "assign") this.assignments.push(part);
      else this.operatorAssignments.push(part);
      this.noteAssignment(part.target, part.value, false);
    } else if (kind === "def") this.noteDefaults(part);
    else if (kind === "block") this.blocks.push(part);
    else if (kind === "for") this.noteAssignment(part.target, part.collection, true);
    forEachChild(part, HAS_OPERANDS.has(kind) ? this.visitOperand : this.visitOther);
  }

  private readonly visitOperand = (part: Part): void => this.visit(part, true);
  private readonly visitOther = (part: Part): void => this.visit(part, false);

  private noteDefaults({ parameters }: Def): void {
    for (const { variable, fallback } of [...parameters.optional, ...parameters.keywords])
      if (fallback) this.noteAssignment(variable, fallback, false);
  }

  private noteBlockParameters({ receiver, name, args, block }: Call): void {
    for (const local of block?.kind === "block" ? block.scope.locals : []) {
      if (local.role !== "parameter") continue;
      if (receiver) this.add(local, receiver, name !== "tap" && name !== "then");
      if (args[0]) this.add(local, args[0], false);
    }
  }

  private noteAssignment(target: Target, value: Node, picked: boolean): void {
    if (target.kind === "callTarget") {
      if (target.receiver.kind === "self") this.add(`@${target.name}`, value, picked);
    } else if (target.kind === "destructure") {
      for (const part of [...target.before, ...target.after]) this.noteAssignment(part, value, true);
    } else this.add(target.kind === "local" ? target.local : target.name, value, picked);
  }

  private add(name: Local | string, value: Argument, picked: boolean): void {
    const sources = this.sources.get(name);
    if (sources) sources.push({ value, picked });
    else this.sources.set(name, [{ value, picked }]);
  }
}
