// The timers that Node and browsers have in common.

import type { HostClock } from "./contract";

export const standardClock: HostClock = {
  after(milliseconds, action) {
    const timer = setTimeout(action, milliseconds);
    return { cancel: () => clearTimeout(timer) };
  },
  every(milliseconds, action) {
    const timer = setInterval(action, milliseconds);
    return { cancel: () => clearInterval(timer) };
  },
};
