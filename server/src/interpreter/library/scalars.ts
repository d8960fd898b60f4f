// The core classes for text, numbers and the world outside the program.

import type { Library } from "../model";
import { COMPARABLE } from "./comparable";
import { INPUT_OUTPUT } from "./input-output";
import { FALSE_CLASS, NIL_CLASS, TRUE_CLASS } from "./nil-and-booleans";
import { FLOAT_CLASS, INTEGER_CLASS } from "./numbers";
import { MATCH_DATA, REGEXP } from "./regexp";
import { STRING } from "./string";
import { SYMBOL_CLASS } from "./symbol";
import { SYSTEM } from "./system";

export { CONSTANTS } from "./predefined";

export const SCALARS: Library["classes"] = {
  String: STRING,
  Symbol: SYMBOL_CLASS,
  Numeric: { includes: ["Comparable"] },
  Integer: INTEGER_CLASS,
  Float: FLOAT_CLASS,
  NilClass: NIL_CLASS,
  TrueClass: TRUE_CLASS,
  FalseClass: FALSE_CLASS,
  Comparable: COMPARABLE,
  Regexp: REGEXP,
  MatchData: MATCH_DATA,
  ...INPUT_OUTPUT,
  ...SYSTEM,
};
