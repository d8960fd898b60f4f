// Everything that Ruby itself defines, as far as we model it. A class or method that is not here is treated as unseen.

import { lastPartOf } from "../project/names";
import type { Library } from "../interpreter/state/model";
import { COLLECTIONS } from "./collections/sequences";
import { OBJECT_MODEL } from "./objects/object-model";
import { RAILS_ADDITIONS, RAILS_CLASSES } from "./rails";
import { RECORDS } from "./collections/records";
import { CONSTANTS, SCALARS } from "./objects/scalars";
import { frozenMessage } from "./objects/inspecting";
import { withSignatures } from "./signatures";

const CLASSES = withSignatures({ ...OBJECT_MODEL, ...COLLECTIONS, ...RECORDS, ...SCALARS, ...RAILS_CLASSES });

export const LIBRARY: Library = {
  classes: CLASSES,
  additions: RAILS_ADDITIONS,
  constants: CONSTANTS,
  frozenMessage,
  plainNames: new Set([...Object.keys(CLASSES), ...Object.keys(CONSTANTS)].map(lastPartOf)),
};
