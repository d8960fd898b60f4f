// Mocha's settings, as CommonJS so that the number of jobs can be worked out.

/* global require, module */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const { availableParallelism } = require("node:os");

/** A job that runs CRuby holds some hundreds of megabytes. */
const MOST_JOBS = 4;

module.exports = {
  require: ["tsx/cjs", "./test/scratch-cache.ts"],
  timeout: 120_000,

  // For `--parallel`, where mocha would leave one core idle.
  jobs: Math.min(availableParallelism(), MOST_JOBS),

  // A run must end once it has reported. Node can deadlock on leaving, if its optimising compiler is waiting on another
  // thread for a garbage collection (nodejs/node#54918), so the compiler is kept on the main thread.
  exit: true,
  "node-option": ["no-concurrent-recompilation"],
};
