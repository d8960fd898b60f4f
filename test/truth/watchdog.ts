// A time limit for synchronous code, WebAssembly included, which Node can interrupt only beneath a script.

import { Script, createContext } from "node:vm";

const script = new Script("job()");
const context = createContext({});

/** Throws if the job takes longer. */
export function within<T>(milliseconds: number, job: () => T): T {
  context.job = job;
  return script.runInContext(context, { timeout: milliseconds });
}
