// The activation in which a file's top level, or a class's body, runs.

import type { Heap } from "../../heap/heap";
import type { Program } from "../../syntax/tree";
import { Activation, type ActivationStart } from "./activation";
import { Frame } from "./frame";
import type { World } from "./world";

export function activateBody(
  { world, heap }: { readonly world: World; readonly heap: Heap },
  { scope, body }: Pick<Program, "scope" | "body">,
  { nesting, caller, callSite }: Pick<ActivationStart, "nesting" | "caller" | "callSite">,
): Activation {
  return new Activation({
    scope,
    body,
    frame: new Frame(heap, scope),
    parent: null,
    caller,
    callSite,
    self: nesting.outer ? world.valueOf(nesting.module) : world.main.reference,
    nesting,
    definee: nesting.module,
    method: null,
    block: null,
  });
}
