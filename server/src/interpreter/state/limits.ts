// The interpreter's budgets. They count steps and nodes, never time or characters, so the same code gets the same answer.

export interface Limits {
  /** Passes of a loop followed one by one. Past them it goes to a fixed point, which merges its objects. */
  readonly passes: number;
  /** How many of those passes may meet an undecided branch: each makes the state vaguer and dearer to carry. */
  readonly unsurePasses: number;
  /** Nested calls followed. A deeper call is treated as one that we cannot see. */
  readonly callDepth: number;
  /** Calls of a method from within itself, where an undecided branch lies between them. */
  readonly unsureRecursion: number;
  /** Steps after which no more calls are followed and no more passes are told apart. */
  readonly steps: number;
}

/** For each statement of the top level or of a class body: a learner's script should come out as a real run would. */
export const TOP_LEVEL_LIMITS: Limits = {
  passes: 300,
  unsurePasses: 12,
  callDepth: 48,
  unsureRecursion: 2,
  steps: 25_000,
};

/** For each statement of a library's top level and class bodies, which seldom do more than fill tables. */
export const LIBRARY_LIMITS: Limits = { passes: 100, unsurePasses: 6, callDepth: 8, unsureRecursion: 0, steps: 2_500 };

/** For a method evaluated on its own, where unknown arguments make long exact work pointless. */
export const METHOD_LIMITS: Limits = { passes: 6, unsurePasses: 2, callDepth: 3, unsureRecursion: 0, steps: 400 };

/** Once a method and the Procs that it makes have spent these, the rest of its Procs are evaluated without exact work. */
export const METHOD_AND_PROCS_STEPS = 4_000;
export const SPENT_LIMITS: Limits = { ...METHOD_LIMITS, steps: 0 };
/** The same for the Procs that the top level leaves behind. */
export const TOP_LEVEL_PROCS_STEPS = 20_000;
/** After that, a block is abandoned once so many more Procs have been made from it. */
export const MAX_SPENT_RUNS = 500;

/** What all of the top level may spend on exact work; each later statement gets only the `METHOD_LIMITS`. */
export const TOP_LEVEL_STEPS = 120_000;

/** Past its `steps` a statement or method still has these for its own text. Then it is abandoned, and reported. */
export const GRACE_STEPS = 30_000;
export const GRACE_STEPS_PER_NODE = 16;

/** In nodes. Keeping the state before a statement costs a little, and a smaller one cannot nest deeply. */
export const SMALLEST_COSTLY_STATEMENT = 12;

/** Joining two large states is charged as steps too. */
export const PLACES_JOINED_PER_STEP = 8;

/** A fixed point takes two to four rounds; one that has not settled after this many is abandoned. */
export const MAX_ROUNDS = 24;

/** A call on a receiver that may be more objects than this is treated as unseen, rather than followed for each. */
export const MAX_RECEIVERS = 16;

/**
 * Each write to a collection costs as much as the collection is large. After so many steps, one that is no longer exact
 * keeps only this many elements apart, and the others escape.
 */
export const STEPS_WITH_LARGE_COLLECTIONS = 20_000;
export const MAX_LATE_ELEMENTS = 24;

/** A search for values with too many objects goes through the whole heap. */
export const STEPS_BETWEEN_WIDENINGS = 2_000;

/** A module's further constants are still known, but are not offered as other names for an object. */
export const MAX_CONSTANTS_IN_HEAP = 200;

/** An object's further variables are unseen. Each write after a fork copies them all. */
export const MAX_FIELDS = 400;

/** Longer strings have unknown contents. */
export const MAX_TEXT = 2_000;

/** How many objects one method hands on to the others through an instance variable, and how many such variables hold. */
export const MAX_CARRIED_OBJECTS = 24;
export const MAX_CARRIED_CHOICES = 3;

/** For each statement of another file's class bodies. */
export const LOADING_LIMITS: Limits = { passes: 30, unsurePasses: 2, callDepth: 4, unsureRecursion: 0, steps: 500 };

/** Thrown to abandon one statement or method. */
export class OutOfBudget extends Error {}
