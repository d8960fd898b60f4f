// What a call gives, where its receiver is one of Rails' objects.

import { mayBeReaderName } from "../../../conventions";
import { factsOf, givesChangedReceiver, hasTrait, readsPart } from "../../../models/method-facts";
import * as rails from "../../../models/rails/active-record";
import { nameIn } from "../../../project/members";
import type { RecordModel } from "../../../project/records";
import type { Call } from "../../../syntax/tree";
import { elementOf } from "./elements";
import type { AttributeValue, RailsValue, RecordValue } from "./value";

export type ModelLookup = (name: string) => RecordModel;

export function resultOf(call: Call, receiver: RailsValue, models: ModelLookup): RailsValue | null {
  const { name } = call;
  const { guess } = receiver;
  switch (receiver.kind) {
    case "model":
      if (rails.FROZEN_ON_MODEL.has(name) || models(receiver.model).mapsEnum(name))
        return { kind: "frozen", read: call, guess };
      return queried(call, receiver, models);
    case "relation":
    case "collection":
      if (rails.COPIES_OF_RELATION.has(name)) {
        const element = name.startsWith("to_") ? elementOf(receiver, `listed at ${call.end}`) : null;
        return {
          kind: "copy",
          of: "relation",
          read: call,
          guess,
          element: element?.kind === "record" ? element : undefined,
        };
      }
      if (receiver.kind === "collection" && (name === "<<" || name === "reload")) return receiver;
      return queried(call, receiver, models);
    case "record":
      return readFromRecord(call, receiver, models(receiver.model));
    case "attribute":
      return readFromAttribute(call, receiver);
    case "errors":
      if (name === "messages" || name === "details") return { kind: "copy", of: "messages", read: call, guess };
      return rails.COPIES_OF_ERRORS.has(name) ? { kind: "copy", of: "errors", read: call, guess } : null;
    case "cache":
      return rails.CACHE_READS.has(name) ? { kind: "copy", of: "cache", read: call } : null;
    case "parameters":
      if (name === "require" || name === "permit!") return { kind: "parameters" };
      return copyOfParameters(call);
    case "copy":
      if (receiver.record && receiver.read.name === "attributes" && name === "[]") {
        const attribute = readFromRecord(call, receiver.record, models(receiver.record.model));
        return attribute?.kind === "attribute"
          ? { ...attribute, isPart: true, read: receiver.read, alias: receiver.alias }
          : null;
      }
      if (receiver.of === "messages" && name === "[]" && !receiver.alias) return { ...receiver, read: call };
      if (receiver.of !== "parameters") return null;
      if (name === "tap") return receiver;
      if (name === "[]" && receiver.isPermitted && !receiver.alias)
        return { ...receiver, of: "nested parameters", read: call };
      return copyOfParameters(call);
    case "list":
      return /^(first|last|\[\])$/.test(name) &&
        call.args.length === Number(name === "[]") &&
        call.args[0]?.kind !== "range"
        ? elementOf(receiver, `taken at ${call.end}`)
        : null;
    case "frozen":
      return name === "to_a" ? receiver : null;
  }
}

function copyOfParameters(read: Call): RailsValue | null {
  const isPermitted = read.name === "permit" || read.name === "expect";
  return rails.COPIES_OF_PARAMETERS.has(read.name) ? { kind: "copy", of: "parameters", read, isPermitted } : null;
}

/** `select` with a block is Enumerable's. */
export function isQuery({ name, block }: Call, model: string | null, models: ModelLookup): boolean {
  return !block && (rails.QUERIES.has(name) || (model !== null && models(model).hasScope(name)));
}

function queried(call: Call, receiver: RailsValue & { model: string | null }, models: ModelLookup): RailsValue | null {
  const { name, args, block } = call;
  const { model, guess } = receiver;
  const isWhole = !block && rails.GIVES_RELATION.has(name);
  if (isWhole || isQuery(call, model, models)) return { kind: "relation", model, guess };
  if (model === null) return null;
  const record: RecordValue = { kind: "record", model, identity: `made at ${call.end}`, guess };
  if (rails.BUILDERS.has(name)) return record;
  // `first(3)` and `find([1, 2])` give arrays.
  const givesOne = name.startsWith("find") ? args.length === 1 && args[0]?.kind !== "array" : args.length === 0;
  if (!rails.FINDERS.has(name) || !givesOne || block) return null;
  // An association, or a relation in a variable, may be loaded, and then hands out the records that it keeps.
  const isLoadable = receiver.kind === "collection" || (receiver.kind === "relation" && !isFreshQuery(call));
  return isLoadable ? record : { ...record, madeBy: call };
}

function isFreshQuery({ receiver }: Call): boolean {
  return receiver?.kind === "call" && rails.QUERIES.has(receiver.name);
}

function readFromRecord(call: Call, record: RecordValue, model: RecordModel): RailsValue | null {
  const { guess } = record;
  const isByKey = call.name === "[]" || call.name === "read_attribute";
  const name = isByKey ? nameIn(call.args[0]) : call.args.length === 0 && !call.block ? call.name : null;
  if (name === null) return null;
  if (name === "reload") return record;
  if (name === "errors") return { kind: "errors", guess };
  if (hasTrait(name, "duplicates"))
    return {
      kind: "record",
      model: model.name,
      identity: `made at ${call.end}`,
      guess,
      ...(name === "clone" && { madeBy: call }),
    };
  if (rails.COPIES_OF_RECORD.has(name)) return { kind: "copy", of: "record", read: call, record, guess };
  if (model.listsIds(name)) return { kind: "copy", of: "ids", read: call, guess };
  const member = model.memberNamed(name);
  if (!member) return null;
  if (member.kind === "attribute") {
    const { content } = member;
    if (content === "other" || (content === "presumed" && (guess || !mayBeColumn(name)))) return null;
    const presumption = content === "presumed" ? `\`${name}\` is a column` : guess;
    return { kind: "attribute", record, name, content, isPart: false, read: call, guess: presumption };
  }
  if (member.kind === "collection") return { kind: "collection", record, name, model: member.model, read: call, guess };
  return member.model ? { kind: "record", model: member.model, identity: `${record.identity}.${name}`, guess } : null;
}

function mayBeColumn(name: string): boolean {
  const isGenerated = /_(was|change|in_database|before_last_save|before_type_cast|ids?)$/.test(name);
  return mayBeReaderName(name) && !isGenerated && !rails.NO_ATTRIBUTES.has(name) && !factsOf(name);
}

function readFromAttribute({ name }: Call, attribute: AttributeValue): RailsValue | null {
  const isText = attribute.content === "text";
  const isSame = name === "presence" || name === "tap" || (isText ? name === "to_s" : name === "to_a");
  if (isSame || givesChangedReceiver(name)) return attribute;
  return attribute.content === "structure" && readsPart(name) ? { ...attribute, isPart: true } : null;
}
