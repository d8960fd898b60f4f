// The core classes for sequences.

import { models, type Library } from "../../interpreter/state/model";
import { arrayClass } from "./array";
import { ENUMERABLE_WALKS } from "../enumerators/enumerable";
import { ENUMERABLE_GROUPS } from "../enumerators/enumerable-groups";
import { ENUMERABLE_ORDER } from "../enumerators/enumerable-order";
import { ENUMERABLE_SEARCH } from "../enumerators/enumerable-search";
import { ENUMERABLE_STAGES, ENUMERATORS } from "../enumerators/enumerator";
import { rangeClass } from "./range";

const ENUMERABLE = models(ENUMERABLE_WALKS, ENUMERABLE_SEARCH, ENUMERABLE_ORDER, ENUMERABLE_GROUPS, ENUMERABLE_STAGES);

export const COLLECTIONS: Library["classes"] = {
  Array: arrayClass(ENUMERABLE),
  Enumerable: { superclass: null, methods: ENUMERABLE },
  Range: rangeClass(ENUMERABLE),
  ...ENUMERATORS,
};
