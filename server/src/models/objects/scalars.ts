// The core classes for text, numbers and the world outside the program.

import { models, type Library } from "../../interpreter/state/model";
import { COMPARABLE } from "./comparable";
import { INPUT_OUTPUT } from "../stdlib/input-output";
import { FALSE_CLASS, NIL_CLASS, TRUE_CLASS } from "./nil-and-booleans";
import { FLOAT_CLASS, INTEGER_CLASS } from "./numbers";
import { MATCH_DATA, REGEXP } from "../strings/regexp";
import { STRING } from "../strings/string";
import { SYMBOL_CLASS } from "../strings/symbol";
import { SYSTEM } from "../stdlib/system";
import { receiver, unseen } from "../results";
import { PARSED_DATA } from "../stdlib/parsed-data";
import { WRAPPERS } from "../stdlib/wrappers";
import { VALUE_CLASSES } from "../stdlib/value-classes";

export { CONSTANTS } from "./predefined";

export const SCALARS: Library["classes"] = {
  String: STRING,
  Symbol: SYMBOL_CLASS,
  Numeric: {
    includes: ["Comparable"],
    methods: models({ "dup clone": { returns: receiver, total: true }, "eql?": { returns: unseen } }),
  },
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
  ...PARSED_DATA,
  ...WRAPPERS,
  ...VALUE_CLASSES,
};
