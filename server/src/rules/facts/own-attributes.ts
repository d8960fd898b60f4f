// A copy of an object of unknown class is taken to share its attributes with the original, unless the code suggests otherwise.

import type { HeapObject } from "../../heap/object";
import type { ProvenanceStep } from "../../heap/provenance";
import { copiedFieldMark } from "../../project/marks";
import { outlined } from "../../project/outline";
import { classOf } from "../../interpreter/state/ruby-module";
import { resultUseOf } from "./result-use";
import { placementOf } from "./placement";
import type { Evidence } from "../rule";
import { usesOf } from "./uses";
import { firstAfter } from "./visits";

/** How many of the copy's uses before the read are considered. */
const MAX_EARLIER_USES = 16;

/** What `read` takes out of the copy may be the copy's own. */
export function mayHaveItsOwn(evidence: Evidence, copy: HeapObject, read: ProvenanceStep): boolean {
  return mayCopyDeeply(evidence, copy, read) || mayBeRefitted(evidence, copy, read);
}

/** Its attribute is read from a `dup` that we have not followed, and a class may have told `dup` to copy that too. */
function mayCopyDeeply(evidence: Evidence, { origin }: HeapObject, { kind, label }: ProvenanceStep): boolean {
  const name = kind === "part" ? /^\.(\w+)$/.exec(label ?? "")?.[1] : undefined;
  if (name === undefined || origin.kind !== "copy" || (origin.how !== "dup" && origin.how !== "clone")) return false;
  const self = origin.of.objects.find((it) => it.origin.kind === "self");
  const klass = self && classOf(self);
  if (klass && (klass.lookUp(name, true)[0]?.kind !== "reader" || klass.ancestors.some(({ unseen }) => unseen)))
    return true;
  const { program, neighbours } = evidence.interpretation;
  const mark = copiedFieldMark(`@${name}`);
  return neighbours?.hasMark(mark) ?? outlined(program).outline.marks.includes(mark);
}

/** As `copy.reset_cache` may, some unseen command has given the copy an attribute of its own before this read of it. */
function mayBeRefitted(evidence: Evidence, copy: HeapObject, { kind, label, time }: ProvenanceStep): boolean {
  if (kind !== "part" || !label?.startsWith(".")) return false;
  const uses = usesOf(evidence, copy);
  const end = firstAfter(uses, time);
  return uses.slice(Math.max(0, end - MAX_EARLIER_USES), end).some(({ at }) => {
    const call = placementOf(evidence).parentOf(at);
    return call?.kind === "call" && call.receiver === at && resultUseOf(evidence, call) === "dropped";
  });
}
