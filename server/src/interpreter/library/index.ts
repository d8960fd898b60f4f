// Everything that Ruby itself defines, as far as we model it. A class or method that is not here is treated as unseen.

import { lastPartOf } from "../../project/names";
import type { Library } from "../model";
import { COLLECTIONS } from "./collections";
import { OBJECT_MODEL } from "./object-model";
import { RAILS_ADDITIONS, RAILS_CLASSES } from "./rails";
import { RECORDS } from "./records";
import { CONSTANTS, SCALARS } from "./scalars";

const CLASSES = { ...OBJECT_MODEL, ...COLLECTIONS, ...RECORDS, ...SCALARS, ...RAILS_CLASSES };

export const LIBRARY: Library = {
  classes: CLASSES,
  additions: RAILS_ADDITIONS,
  constants: CONSTANTS,
  plainNames: new Set([...Object.keys(CLASSES), ...Object.keys(CONSTANTS)].map(lastPartOf)),
};
