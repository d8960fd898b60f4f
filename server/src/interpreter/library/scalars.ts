// The core classes for text, numbers and the world outside the program.

import type { Library } from "../model";

export const SCALARS: Library["classes"] = {
  String: { shape: "string", includes: ["Comparable"] },
  Symbol: { includes: ["Comparable"] },
  Numeric: { includes: ["Comparable"] },
  Integer: { superclass: "Numeric" },
  Float: { superclass: "Numeric" },
  NilClass: {},
  TrueClass: {},
  FalseClass: {},
  Comparable: { superclass: null },
  Regexp: {},
  IO: {},
};

export const CONSTANTS: Library["constants"] = {};
