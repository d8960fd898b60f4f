// The core classes for keyed data.

import type { Library } from "../model";
import { DATA } from "./data";
import { HASH } from "./hash";
import { OPEN_STRUCT } from "./open-struct";
import { SET } from "./set";
import { STRUCT } from "./struct";

export const RECORDS: Library["classes"] = {
  Hash: HASH,
  Set: SET,
  Struct: STRUCT,
  Data: DATA,
  OpenStruct: OPEN_STRUCT,
};
