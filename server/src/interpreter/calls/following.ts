// A call is followed for an exact answer where it surely reaches a small method. Any other is followed only for the
// evidence that it gives to findings and hovers, so its callee's effects decide whether that is worth the steps.

import { MAX_CALL_DEPTH, routinesIn } from "../../effects/cache";
import { REMOTE, type Effects, type Outcome } from "../../effects/data";
import type { ProjectEffects } from "../../effects/project-effects";
import { mayBeObject } from "../../heap/value";
import type { Sources } from "../../project/sources";
import { AttachedMap } from "../../syntax/attached-map";
import { sizeOf } from "../../syntax/size";
import type { Def, Program } from "../../syntax/tree";
import type { Invocation } from "../state/block";
import type { Loop } from "../state/events";
import type { Machine } from "../state/machine";

/** In nodes. A larger method is not followed merely to see the new object that it returns, or what it yields. */
const SMALL_METHOD = 50;

/** In nodes. A method of another file is followed up to this size whatever its effects, and one of the own file for free. */
const MEDIUM_METHOD = 120;

/** How many nodes of larger methods one analysis follows. Past that, only the rules on effects see into them. */
const LARGE_METHODS_IN_ALL = 40_000;

/** What following a method may show. */
export interface Prospects {
  /** It returns an object that somebody else holds, or a new one that holds such an object. */
  readonly returnsShared: boolean;
  readonly returnsNew: boolean;
  readonly changesArguments: boolean;
  readonly changesState: boolean;
  /** It adds to or removes from something that `self` holds, which matters to a caller that is walking it. */
  readonly resizesFields: boolean;
}

const prospects = new WeakMap<Effects, Prospects>();

export function prospectsOf(effects: Effects): Prospects {
  let known = prospects.get(effects);
  if (!known) {
    const changes = effects.changes.filter(({ doubt }) => doubt !== REMOTE);
    const ofState = changes.filter(
      ({ path, kind }) => path.root !== "parameter" && (kind !== "setsField" || path.steps.length > 0),
    );
    known = {
      returnsShared: isShared(effects.returns),
      returnsNew: effects.returns.made.length > 0,
      changesArguments: changes.some(({ path }) => path.root === "parameter"),
      changesState: ofState.length > 0,
      resizesFields: ofState.some(
        ({ path, kind }) => path.root === "self" && ["adds", "removes", "stores"].includes(kind),
      ),
    };
    prospects.set(effects, known);
  }
  return known;
}

function isShared({ borrowed, made }: Outcome): boolean {
  return (
    borrowed.some(({ doubt, route }) => doubt !== REMOTE && !route.isGuessed) ||
    made.some(({ copyOf, slots }) => copyOf.length > 0 || slots.some(({ value }) => isShared(value)))
  );
}

const positions = new AttachedMap<Program, ReadonlyMap<unknown, number>>();

export class Following {
  private readonly known = new Map<Def, Prospects | null>();
  private largeNodes = 0;

  constructor(
    private readonly effects: ProjectEffects,
    private readonly sources: Sources,
  ) {}

  /** For a method in whose place a subclass's may run, so that following it makes no verdict exact. */
  givesEvidence(m: Machine, { args, block, node }: Invocation, def: Def): boolean {
    const promised = m.outsideSelf && this.prospectsFor(def);
    if (!promised) return true;
    const size = sizeOf(def);
    const isUsed = node === null || node !== m.discarded;
    const yields = block !== null && block.kind !== "passed";
    if (size <= SMALL_METHOD && (yields || (isUsed && (promised.returnsShared || promised.returnsNew)))) return true;
    const givesObjects = args.keywords !== null || args.list.rest !== null || args.list.items.some(mayBeObject);
    const isTelling =
      (promised.changesArguments && givesObjects) ||
      (promised.resizesFields && isWalking(m.loop)) ||
      // A method of our own shows what it does to the state of `self` in its own run.
      (promised.changesState && !this.sources.isOwn(def)) ||
      (isUsed && promised.returnsShared && !m.isExhausted() && size <= MEDIUM_METHOD);
    return isTelling && (!this.sources.isOwn(def) || this.spend(def));
  }

  /** Whether a method of another file is ever worth following. */
  mayFollow(def: Def): boolean {
    if (sizeOf(def) <= MEDIUM_METHOD) return true;
    const promised = this.prospectsFor(def);
    return !!promised && (promised.changesArguments || promised.changesState || promised.returnsShared);
  }

  /** Tells whether there was enough left to follow the method once more. */
  spend(def: Def): boolean {
    return sizeOf(def) <= MEDIUM_METHOD || (this.largeNodes += sizeOf(def)) <= LARGE_METHODS_IN_ALL;
  }

  private prospectsFor(def: Def): Prospects | null {
    let known = this.known.get(def);
    if (known === undefined) {
      const program = this.sources.programAt(def);
      const byNode = positions.get(program) ?? new Map(routinesIn(program).map(({ node }, index) => [node, index]));
      positions.set(program, byNode);
      const path = this.sources.pathAt(def) ?? this.effects.own.path;
      // At this depth they have been worked out already, for the effects of our own method that calls it.
      const depth = this.sources.isOwn(def) ? MAX_CALL_DEPTH : MAX_CALL_DEPTH - 1;
      const routine = this.effects.routine({ path, routine: byNode.get(def) ?? -1 }, depth);
      this.known.set(def, (known = routine && prospectsOf(routine.effects)));
    }
    return known;
  }
}

/** A `while` or a `loop` walks nothing. */
function isWalking(loop: Loop | null): boolean {
  if (!loop) return false;
  const { at, outer } = loop;
  return at.kind === "for" || (at.kind === "call" && at.receiver !== null) || isWalking(outer);
}
