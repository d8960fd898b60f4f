// The core classes for keyed data.

import type { Library } from "../model";
import { HASH } from "./hash";

export const RECORDS: Library["classes"] = {
  Hash: HASH,
};
