// The core classes that make up Ruby's object model.

import { models, type Library } from "../model";
import { COPYING } from "./copies";
import { EXCEPTIONS } from "./exceptions";
import { KERNEL_FUNCTIONS } from "./kernel";
import { MARSHAL } from "./marshal";
import { CLASS, MODULE } from "./module";
import { BASIC_OBJECT, OBJECT_METHODS } from "./object";
import { BINDING, METHOD, PROC } from "./proc";
import { mixInto, REFLECTION } from "./reflection";
import { TO_ENUM } from "./to-enum";

export const OBJECT_MODEL: Library["classes"] = {
  BasicObject: BASIC_OBJECT,
  Object: { superclass: "BasicObject", includes: ["Kernel"] },
  Kernel: {
    superclass: null,
    methods: models(OBJECT_METHODS, COPYING, REFLECTION, TO_ENUM),
    functions: models(KERNEL_FUNCTIONS, {
      // In Ruby this belongs to the top level's `self` alone.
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
  Binding: BINDING,
  Marshal: MARSHAL,
  ...EXCEPTIONS,
};
