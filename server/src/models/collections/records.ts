// The core classes for keyed data.

import type { Library } from "../../interpreter/state/model";
import { DATA } from "../objects/data";
import { HASH } from "./hash";
import { OPEN_STRUCT } from "../stdlib/open-struct";
import { SET } from "./set";
import { STRUCT } from "../objects/struct";

export const RECORDS: Library["classes"] = {
  Hash: HASH,
  Set: SET,
  Struct: STRUCT,
  Data: DATA,
  OpenStruct: OPEN_STRUCT,
};
