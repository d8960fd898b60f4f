// A script's `require_relative` runs the whole file then and there, as Ruby does, so that a small program stays exact.

import type { Neighbours } from "../../project/neighbours";
import { requirementOf } from "../../project/outline";
import type { ProjectFile } from "../../project/project";
import type { Call, Program } from "../../syntax/tree";
import { activateBody } from "../state/bodies";
import { SMALL_PROGRAM } from "./limits";
import type { Machine } from "../state/machine";
import { evaluateBody } from "../evaluation/top-level";
import type { Declarations } from "./declarations";
import { needsOf } from "./needs";
import type { Reading } from "./reading";

export class Requiring {
  private running: ProjectFile;

  constructor(
    private readonly neighbours: Neighbours,
    private readonly reading: Reading,
    private readonly declarations: Declarations,
  ) {
    this.running = neighbours.own;
  }

  /** False where the file is not run, and so has to be taken for unseen code. */
  run(m: Machine, call: Call): boolean {
    const isAtTop = m.activation.scope.kind === "program" && !this.reading.isUnderWay();
    const file = isAtTop && m.coverage.doesWork ? this.requiredBy(this.running, call) : null;
    if (!file) return false;
    if (this.declarations.runWhole.has(file)) return true;
    const fits = !this.reading.hasOpened(file) && this.reading.size + file.outline.size <= SMALL_PROGRAM;
    const program = fits && this.reading.isPossible(m) ? this.reading.open(m, file) : null;
    if (!program || !isRunnable(program)) {
      this.declarations.awaited.clear();
      return false;
    }
    if (this.declarations.runWhole.size === 0) this.awaitFilesOf(m.program);
    this.declarations.runWhole.add(file);
    const activation = activateBody(m, program, {
      nesting: m.activation.nesting,
      caller: m.activation,
      callSite: call,
    });
    const { running } = this;
    this.running = file;
    m.within(activation, () => evaluateBody(m, program.body));
    this.running = running;
    return true;
  }

  /** The other file that the call requires by a relative path. */
  private requiredBy(from: ProjectFile, call: Call): ProjectFile | null {
    const requirement = call.name === "load" ? null : requirementOf(call);
    const file = requirement?.relative ? this.neighbours.fileFor(from, requirement) : null;
    // Its size decides whether it is run.
    if (file) this.neighbours.dependOn(file.path);
    return file?.path === this.neighbours.own.path ? null : file;
  }

  /** The files that the script is sure to require are left for their turn, if all of them fit. */
  private awaitFilesOf(script: Program): void {
    const files = new Set([this.neighbours.own]);
    let size = 0;
    for (const file of files) {
      const isOwn = file === this.neighbours.own;
      if (!isOwn && (size += file.outline.size) > SMALL_PROGRAM) return;
      const program = isOwn ? script : this.neighbours.treeOf(file);
      if (!program || (!isOwn && !isRunnable(program))) return;
      for (const statement of program.body.statements) {
        const next = statement.kind === "call" ? this.requiredBy(file, statement) : null;
        if (next) files.add(next);
      }
    }
    for (const file of files) if (!this.reading.hasOpened(file)) this.declarations.awaited.add(file);
  }
}

function isRunnable({ errors, body }: Program): boolean {
  return errors.length === 0 && !needsOf(body).returns;
}
