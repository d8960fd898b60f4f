// Everything that Ruby itself defines, as far as we model it. A class or method that is not here is treated as unseen.

import type { Library } from "../model";
import { COLLECTIONS } from "./collections";
import { OBJECT_MODEL } from "./object-model";
import { RAILS_ADDITIONS, RAILS_CLASSES } from "./rails";
import { RECORDS } from "./records";
import { CONSTANTS, SCALARS } from "./scalars";

export const LIBRARY: Library = {
  classes: { ...OBJECT_MODEL, ...COLLECTIONS, ...RECORDS, ...SCALARS, ...RAILS_CLASSES },
  additions: RAILS_ADDITIONS,
  constants: CONSTANTS,
};
