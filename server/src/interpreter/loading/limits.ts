// What one analysis may take from other files. Sizes are in nodes of the tree, of which a line of code has about four.

/** A longer method, called on an unknown `self`, is not followed merely to see what it returns or yields. */
export const MAX_STEPS_FOR_RESULT = 60;

/** Nor is one that takes this many followed to see what it changes. It would use up its caller's budget twice over. */
export const MAX_STEPS_FOR_CHANGES = 1_000;

/** Past these, a class or constant of another file stays unseen. */
export const MAX_LOADED_FILES = 60;
export const MAX_LOADING_STEPS = 30_000;

/** Loading a class loads its parent and its modules, and they theirs. */
export const MAX_LOADING_DEPTH = 12;

/** A larger constant is a table of data, and stays unseen. */
export const MAX_LOADED_CONSTANT = 1_000;

/** How many of the statements that go on to fill or freeze a constant are evaluated: the last ones. */
export const MAX_FOLLOW_UPS = 8;

/** For findings, a body's larger loops and conditions are left out, and its class stays partly unseen. */
export const MAX_SKIMMED_STATEMENT = 40;

/** Where loading is sparing, only so small a method of another file has the classes that it uses loaded. */
export const MAX_DELEGATING_METHOD = 25;

/**
 * While a script's other files are no larger than this, they are run whole where it requires them, and every call into
 * them is followed. A larger program is read as a library's neighbours are.
 */
export const SMALL_PROGRAM = 3_000;

/** A method that lies more calls than these from the file's own code gets no classes, or no constants, loaded for it. */
export const CALLS_TO_CLASSES = 1;
export const CALLS_TO_CONSTANTS = 3;

/** How many methods of other files are evaluated to see what they leave in one instance variable. */
export const MAX_FILLERS = 3;

/** Outside a small program, no larger method of another file is followed, nor any once a run has spent these steps there. */
export const MAX_FOLLOWED_SIZE = 120;
export const MAX_STEPS_ELSEWHERE = 400;
