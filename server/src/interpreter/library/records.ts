// The core classes for keyed data.

import type { Library } from "../model";
import { HASH } from "./hash";
import { SET } from "./set";

export const RECORDS: Library["classes"] = {
  Hash: HASH,
  Set: SET,
};
