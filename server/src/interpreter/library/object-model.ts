// The core classes that make up Ruby's object model.

import { models, type Library } from "../model";
import { CLASS, MODULE } from "./module";
import { BASIC_OBJECT, OBJECT_METHODS } from "./object";

export const OBJECT_MODEL: Library["classes"] = {
  BasicObject: BASIC_OBJECT,
  Object: { superclass: "BasicObject", includes: ["Kernel"] },
  Kernel: { superclass: null, methods: models(OBJECT_METHODS) },
  Module: MODULE,
  Class: CLASS,
  Proc: { shape: "proc" },
};
