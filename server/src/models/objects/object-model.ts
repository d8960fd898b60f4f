// The core classes that make up Ruby's object model.

import { models, type Library } from "../../interpreter/state/model";
import { CONCURRENCY } from "../stdlib/concurrency";
import { COPYING } from "./copies";
import { EXCEPTIONS } from "./exceptions";
import { KERNEL_FUNCTIONS } from "./kernel";
import { MARSHAL } from "../stdlib/marshal";
import { METHOD, METHOD_OBJECTS, UNBOUND_METHOD } from "./method-objects";
import { MIXINS } from "../stdlib/mixins";
import { CLASS, MODULE, passKeywordsOn } from "./module";
import { BASIC_OBJECT, OBJECT_METHODS } from "./object";
import { BINDING, PROC } from "./proc";
import { mixInto, REFLECTION } from "./reflection";
import { anything, receiver } from "../results";
import { TO_JSON } from "../stdlib/parsed-data";
import { TO_ENUM } from "../enumerators/to-enum";
import { THREADS } from "../stdlib/threads";
import { CONVERSION_FUNCTIONS } from "../stdlib/value-classes";

export const OBJECT_MODEL: Library["classes"] = {
  BasicObject: BASIC_OBJECT,
  Object: { superclass: "BasicObject", includes: ["Kernel"] },
  Kernel: {
    superclass: null,
    methods: models(OBJECT_METHODS, COPYING, REFLECTION, METHOD_OBJECTS, TO_ENUM, TO_JSON),
    functions: models(KERNEL_FUNCTIONS, CONVERSION_FUNCTIONS, {
      // In Ruby these belong to the top level's `self` alone.
      using: { returns: receiver },
      "public private": { returns: anything },
      ruby2_keywords: { returns: (call) => passKeywordsOn(call, call.m.world.object) },
      include: {
        returns: (call) =>
          call.receiver.objects.includes(call.m.world.main)
            ? mixInto(call, call.m.world.object, "include", "included")
            : call.unseen(),
      },
    }),
  },
  Module: MODULE,
  Class: CLASS,
  Proc: PROC,
  Method: METHOD,
  UnboundMethod: UNBOUND_METHOD,
  Binding: BINDING,
  Marshal: MARSHAL,
  ...EXCEPTIONS,
  ...CONCURRENCY,
  ...THREADS,
  ...MIXINS,
};
