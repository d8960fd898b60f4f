// While it compares or joins objects, Ruby probes them: it asks `respond_to?`, tries `coerce` or `to_str`, and so may reach
// `method_missing`. The models leave these calls out, which matters only where the program's own method changes something.

import { methodMayChange } from "../../project/side-effects";
import { hasVisible } from "../state/classes";
import { escape, exposeBlock } from "../state/escape";
import { classOf } from "../state/ruby-module";
import { letUnseenCodeRun } from "../unseen/unseen";
import { partsOf } from "./callbacks";
import type { CoreCall } from "./core-call";

const QUESTIONS = "respond_to? respond_to_missing? method_missing coerce =~ < >".split(" ");
const PROBES = [...QUESTIONS, "to_int", "to_str", "to_ary"];

/** `==` asks whether an operand has a conversion, but does not call it. The model of `assoc` calls `to_ary` itself. */
const EQUATING = new Set("include? index find_index rindex delete count assoc".split(" "));

/** Where an object has no `<=>`, or a string is compared with it, Ruby asks its `==`. */
const ORDERING =
  "<=> < <= > >= sort sort! sort_by sort_by! min max minmax min_by max_by minmax_by between? clamp cover?";

const PROBING = new Set(
  `${ORDERING} == != === =~ eql? include? member? index find_index rindex delete count key value? has_value? assoc rassoc
   uniq uniq! - & | ^ * join inspect to_s transpose to_h casecmp casecmp? quo fill grep grep_v any? all? none? one? % puts
   print p pp format sprintf Array Integer Float zip flatten flatten! flat_map`.split(/\s+/),
);
const ORDERS = new Set([...ORDERING.split(" "), "==="]);

export function mayProbeOperands({ m, name, receiver, args, block }: CoreCall): void {
  if (!PROBING.has(name)) return;
  const { definedNames } = m.world;
  const isOnText = receiver.objects[0]?.shape === "string";
  const onlyEquates = receiver.objects[0]?.shape === "array" && EQUATING.has(name);
  const hooks = [
    ...(onlyEquates ? QUESTIONS : PROBES),
    ...(ORDERS.has(name) ? ["=="] : []),
    ...(isOnText ? ["<=>"] : []),
  ].filter((hook) => definedNames.has(hook) && m.sources.programs().some((program) => methodMayChange(program, hook)));
  if (hooks.length === 0) return;
  // A block may give any object that it can reach, and what it gives is compared too.
  const parts = partsOf(m, [receiver, ...args], hooks);
  const isProbed = (hook: string): boolean =>
    parts.objects.some(
      (object) => hasVisible(classOf(object), hook) && (hook !== "==" || !hasVisible(classOf(object), "<=>")),
    );
  const probed = hooks.filter((hook) => isProbed(hook) || (block !== null && hook !== "=="));
  if (probed.length === 0) return;
  for (const hook of probed) m.coverage.loseName(hook);
  escape(m, parts);
  exposeBlock(m, block);
  letUnseenCodeRun(m);
}
