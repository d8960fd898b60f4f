// The attributes that a record's own methods change in place, for the calls of those methods.

import { REMOTE } from "../../../effects/data";
import type { Part } from "../../../syntax/children";
import type { Evidence } from "../../rule";
import { effectsOf } from "../borrowing";
import type { RailsChange } from "./changes";
import type { AttributeValue, CollectionValue } from "./value";
import { railsValuesOf } from "./values";
import { partsIn } from "./variables";

/** The calls in `code` of a method of the same record that changes `kept` in place and does not assign it. */
export function indirectChanges(evidence: Evidence, code: Part, kept: AttributeValue | CollectionValue): RailsChange[] {
  const values = railsValuesOf(evidence);
  const effects = effectsOf(evidence);
  const step = `.${kept.name}`;
  return partsIn(code).flatMap((node): RailsChange | [] => {
    if (node.kind !== "call") return [];
    const { name, receiver } = node;
    const record = receiver ? values.of(receiver) : null;
    const identity = receiver ? record?.kind === "record" && record.identity : "self";
    if (identity !== kept.record.identity) return [];
    const { inherited, overrides } = effects.ask((all) =>
      all.lookUp({ name: kept.record.model, side: "instance" }, name),
    );
    const [method, other] = inherited;
    const changes = (method && !other && overrides?.length === 0 && effects.routineOf(method)?.effects.changes) || [];
    const own = changes.filter(({ path, doubt }) => path.root === "self" && doubt !== REMOTE);
    const change = own.find(({ path }) => path.steps[0] === step);
    if (!change || (kept.kind === "attribute" && own.some(({ key }) => key === step))) return [];
    const target = kept.kind === "attribute" ? { ...kept, isPart: change.path.steps.length > 1 } : kept;
    return { node, name, receiver: null, target };
  });
}
