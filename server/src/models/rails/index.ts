// What Active Support and Active Model do with references. Rails loads them for every file, so they need no `require`.

import { classOfValue } from "../../interpreter/state/classes";
import type { CoreCall } from "../../interpreter/calls/core-call";
import type { Value } from "../../heap/value";
import { models, type Library, type Model, type Models, type ModelTable } from "../../interpreter/state/model";
import { ATTRIBUTE_DEFAULTS } from "./attribute-defaults";
import { INDIFFERENT } from "./borrowing";
import { CLASS_ATTRIBUTES, MODULE_ATTRIBUTES } from "./class-attributes";
import * as collections from "./collections";
import { CONCERN, CONCERN_MODULE } from "./concern";
import { DELEGATION } from "./delegation";
import { HASH_KEYS } from "./hash-keys";
import { HASH_MERGING } from "./hash-merging";
import { INDIFFERENT_HASH } from "./indifferent-access";
import { OBJECT_ADDITIONS } from "./objects";

/** Without Active Support the call raises, or goes to a `method_missing`, where we cannot tell which of them answers. */
function optional(model: Model): Model {
  const returns = (call: CoreCall): Value => {
    const fallbacks = classOfValue(call.m, call.receiver)?.lookUp("method_missing", true) ?? [];
    return fallbacks.some(({ kind }) => kind !== "missing" && kind !== "unseen") ? call.unseen() : model.returns(call);
  };
  return { ...model, returns, optional: true };
}

function additions(...tables: readonly ModelTable[]): Models {
  return new Map([...models(...tables)].map(([name, model]) => [name, optional(model)]));
}

/** No constant leads to these, as `ActiveSupport` itself stays unseen. */
export const RAILS_CLASSES: Library["classes"] = { [CONCERN]: CONCERN_MODULE, [INDIFFERENT]: INDIFFERENT_HASH };

export const RAILS_ADDITIONS: Library["additions"] = {
  Object: { methods: additions(OBJECT_ADDITIONS) },
  Module: { methods: additions(MODULE_ATTRIBUTES, DELEGATION) },
  Class: { methods: additions(CLASS_ATTRIBUTES, ATTRIBUTE_DEFAULTS) },
  Enumerable: { methods: additions(collections.ENUMERABLE_ADDITIONS) },
  Array: {
    methods: additions(collections.ARRAY_ADDITIONS),
    singletonMethods: additions(collections.ARRAY_CLASS_ADDITIONS),
  },
  Hash: { methods: additions(collections.HASH_ADDITIONS, HASH_KEYS, HASH_MERGING) },
  String: { methods: additions(collections.STRING_ADDITIONS) },
};
