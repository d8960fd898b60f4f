// What one analysis may take from other files. Sizes are in nodes of the tree, of which a line of code has about four.

/** Past these steps, a class or constant of another file stays unseen. The effects of its methods are still known. */
export const MAX_LOADING_STEPS = 30_000;

/** Loading a class loads its parent and its modules, and they theirs. */
export const MAX_LOADING_DEPTH = 12;

/** A larger constant is a table of data, and stays unseen. */
export const MAX_LOADED_CONSTANT = 1_000;

/** How many of the statements that go on to fill or freeze a constant are evaluated: the last ones. */
export const MAX_FOLLOW_UPS = 8;

/** Where loading is sparing, a class with more ancestors in the project, such as a framework's base class, stays unseen. */
export const MAX_ANCESTORS = 30;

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
