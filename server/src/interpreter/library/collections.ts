// The core classes for sequences.

import { models, type Library } from "../model";
import { arrayClass } from "./array";
import { ENUMERABLE_WALKS } from "./enumerable";
import { ENUMERABLE_GROUPS } from "./enumerable-groups";
import { ENUMERABLE_ORDER } from "./enumerable-order";
import { ENUMERABLE_SEARCH } from "./enumerable-search";
import { ENUMERABLE_STAGES, ENUMERATORS } from "./enumerator";
import { rangeClass } from "./range";

const ENUMERABLE = models(ENUMERABLE_WALKS, ENUMERABLE_SEARCH, ENUMERABLE_ORDER, ENUMERABLE_GROUPS, ENUMERABLE_STAGES);

export const COLLECTIONS: Library["classes"] = {
  Array: arrayClass(ENUMERABLE),
  Enumerable: { superclass: null, methods: ENUMERABLE },
  Range: rangeClass(ENUMERABLE),
  ...ENUMERATORS,
};
