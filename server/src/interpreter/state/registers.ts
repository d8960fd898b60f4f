// What encloses the code being evaluated: its activation, loops, branches, and `rescue`, `ensure` and `catch` blocks.
// Each register is set only for the length of a call, and is put back even if the evaluation is abandoned.

import type { Site } from "../../heap/provenance";
import type { Value } from "../../heap/value";
import type { Local } from "../../syntax/tree";
import type { Activation } from "./activation";
import type { Loop } from "./events";
import type { Catch, Exit, Guard, Stopper } from "./exit";

/** Code is being evaluated for a time other than the present, so the older frames around it are not as it will find them. */
export interface Displacement {
  readonly since: number;
  /** The locals that have been blurred, with what they really hold; null where nothing that the code reads can differ. */
  readonly loosened: { readonly owner: Activation; readonly local: Local; readonly value: Value }[] | null;
}

interface Enclosing {
  activation: Activation;
  undecided: number;
  loop: Loop | null;
  displacement: Displacement | null;
  displacements: number;
  rescuer: Exit | null;
  stopper: Stopper | null;
  guard: Guard | null;
  catches: Catch | null;
  handling: Value | null;
}

export class Registers {
  private site: Site;
  private readonly now: Enclosing;

  constructor(activation: Activation) {
    this.site = activation.body;
    this.now = {
      activation,
      undecided: 0,
      loop: null,
      displacement: null,
      displacements: 0,
      rescuer: null,
      stopper: null,
      guard: null,
      catches: null,
      handling: null,
    };
  }

  /** The expression being evaluated, which is the site of any object made or event recorded. */
  get at(): Site {
    return this.site;
  }

  moveTo(site: Site): void {
    this.site = site;
  }

  get activation(): Activation {
    return this.now.activation;
  }

  /** Runs `body` as the code of `activation`, and comes back to the current expression. */
  within<T>(activation: Activation, body: () => T): T {
    const { now, site } = this;
    const outer = now.activation;
    now.activation = activation;
    try {
      return body();
    } finally {
      now.activation = outer;
      this.site = site;
    }
  }

  /** How many undecided branches enclose this point. */
  get undecided(): number {
    return this.now.undecided;
  }

  /** Runs `body` as code that only some runs reach. */
  undecidedly<T>(body: () => T): T {
    this.now.undecided++;
    try {
      return body();
    } finally {
      this.now.undecided--;
    }
  }

  get loop(): Loop | null {
    return this.now.loop;
  }

  /** Runs `body` as one pass of `loop`. */
  inPass<T>(loop: Loop, body: () => T): T {
    return this.setting("loop", loop, body);
  }

  get displacement(): Displacement | null {
    return this.now.displacement;
  }

  /** How many displacements enclose this point. */
  get displacements(): number {
    return this.now.displacements;
  }

  displacedBy<T>(displacement: Displacement, body: () => T): T {
    return this.setting("displacements", this.displacements + 1, () =>
      this.setting("displacement", displacement, body),
    );
  }

  /** Where an exception goes: to the innermost `rescue` or `ensure`. */
  get rescuer(): Exit | null {
    return this.now.rescuer;
  }

  rescuedAt<T>(rescuer: Exit | null, body: () => T): T {
    return this.setting("rescuer", rescuer, body);
  }

  /** The innermost `loop`. */
  get stopper(): Stopper | null {
    return this.now.stopper;
  }

  /** Runs `body`, which a StopIteration leaves by `exit`. */
  stoppingAt<T>(exit: Exit, body: () => T): T {
    return this.setting("stopper", { exit, rescuer: this.rescuer }, body);
  }

  /** The innermost `ensure`. */
  get guard(): Guard | null {
    return this.now.guard;
  }

  guardedBy<T>(guard: Guard, body: () => T): T {
    return this.setting("guard", guard, body);
  }

  /** The innermost `catch`. */
  get catches(): Catch | null {
    return this.now.catches;
  }

  /** Runs `body`, which a `throw` of `tag` leaves by `exit`. */
  catching<T>(tag: Value, exit: Exit, body: () => T): T {
    return this.setting("catches", { tag, exit, outer: this.catches }, body);
  }

  /** What `$!` is, inside a `rescue` clause. */
  get handling(): Value | null {
    return this.now.handling;
  }

  whileHandling<T>(exception: Value | null, body: () => T): T {
    return this.setting("handling", exception, body);
  }

  private setting<Name extends keyof Enclosing, T>(name: Name, value: Enclosing[Name], body: () => T): T {
    const { now } = this;
    const outer = now[name];
    now[name] = value;
    try {
      return body();
    } finally {
      now[name] = outer;
    }
  }
}
