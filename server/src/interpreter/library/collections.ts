// The core classes for sequences.

import type { Library } from "../model";
import { ARRAY } from "./array";

export const COLLECTIONS: Library["classes"] = {
  Array: ARRAY,
  Enumerable: { superclass: null },
  Enumerator: { includes: ["Enumerable"] },
  Range: { includes: ["Enumerable"] },
};
