// A script's `require_relative` runs the whole file then and there, as Ruby does, so that a small program stays exact.

import type { Neighbours } from "../../project/neighbours";
import { requirementOf } from "../../project/outline";
import type { ProjectFile } from "../../project/project";
import type { Call } from "../../syntax/tree";
import { activateBody } from "../bodies";
import { SMALL_PROGRAM } from "../limits";
import type { Machine } from "../machine";
import { evaluateBody } from "../top-level";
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
    const requirement = call.name === "load" ? null : requirementOf(call);
    const isAtTop = m.activation.scope.kind === "program" && !this.reading.isUnderWay() && this.reading.isPossible(m);
    const file =
      requirement?.relative && isAtTop && m.coverage.isScript && this.neighbours.fileFor(this.running, requirement);
    if (!file || file.path === this.neighbours.own.path) return false;
    if (this.declarations.runWhole.has(file)) return true;
    if (this.reading.hasOpened(file) || this.reading.characters + file.text.length > SMALL_PROGRAM) return false;
    const program = this.reading.open(m, file);
    if (!program || program.errors.length > 0 || needsOf(program.body).returns) return false;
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
}
