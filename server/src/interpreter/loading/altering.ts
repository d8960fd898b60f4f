// Allows for what other files do to a class from outside its body.

import type { Alteration } from "../../project/alterations";
import type { Neighbours } from "../../project/neighbours";
import type { Machine } from "../machine";
import { UNSEEN_METHOD, type RubyModule } from "../ruby-module";

/** The methods that it names become unseen, which gives no warning; any other that it may replace becomes a `maybe`. */
export function allowFor(m: Machine, neighbours: Neighbours, module: RubyModule, alteration: Alteration): void {
  const { isSingleton, reach, methods, prepends } = alteration;
  const owner = isSingleton ? m.world.singletonOf(module.object) : module;
  if (reach === "ancestors") owner.mixIn(m.world.unseenModule(false), "include");
  else if (reach === "any") owner.markRedefined();
  const prepended = prepends.flatMap((name) => neighbours.namesakesOf(name)).flatMap((it) => it.declaration.methods);
  for (const name of [...methods, ...prepended]) owner.define(name, [UNSEEN_METHOD], true);
}
