// What a hover says of one of Rails' objects: a record, its own value, an association, or a copy made for one call.

import { lastPartOf } from "../../project/names";
import { isOnRails } from "../../rules/facts/rails/project-marks";
import type { CopyValue, RailsValue } from "../../rules/facts/rails/value";
import { railsValuesOf } from "../../rules/facts/rails/values";
import type { Phrase } from "../view-data";
import { capitalised, type HoverLine, type HoverSubject } from "./subject";

const COPIES: Readonly<Record<CopyValue["of"], string>> = {
  record: "changing it does not change the record, though what is inside may be the record's own",
  ids: "changing it does not change the association",
  relation: "adding to it or taking from it changes neither the relation nor the database",
  errors: "since Rails 7.0, changing it does not change the record's errors",
  messages: "since Rails 7.0, changing it does not change the record's errors",
  parameters: "the next call does not have a change that is made to it",
  "nested parameters": "the next call does not have a change that is made to it",
  cache: "the cache does not keep a change that is made to it",
};

function railsValueOf({ name, recording: { evidence } }: HoverSubject): RailsValue | null {
  if (!isOnRails(evidence) || name.kind === "callTarget") return null;
  const assignment = evidence.flows.assignments.find(({ target }) => target === name);
  return railsValuesOf(evidence).of(assignment?.value ?? name);
}

/** "a record of `Order`", where more than a name says so. */
export function recordWords(subject: HoverSubject): Phrase[] | null {
  const value = railsValueOf(subject);
  return value?.kind === "record" && !value.guess && subject.name.kind !== "self"
    ? ["a record of ", { code: lastPartOf(value.model) }]
    : null;
}

export function recordLines(subject: HoverSubject): HoverLine[] {
  const value = railsValueOf(subject);
  const line = value && sentenceOn(value);
  if (!line) return [];
  const condition = value.guess?.split("`").map((text, at): Phrase => (at % 2 === 1 ? { code: text } : text));
  return [condition ? ["If ", ...condition, ": ", ...line] : capitalised(line)];
}

function sentenceOn(value: RailsValue): HoverLine | null {
  switch (value.kind) {
    case "attribute":
      if (value.content === "presumed") return null;
      return [
        value.isPart ? "read from inside the record's own " : "read as the record's own ",
        { code: value.name },
        ", not a copy. While the record holds it, ",
        { code: "save" },
        " stores a change made in place.",
      ];
    case "collection":
      return [
        "a live view of the association ",
        { code: value.name },
        ", not an array. For a saved record, ",
        { code: "<<" },
        " writes to the database.",
      ];
    case "copy":
      return ["made anew by each call of ", { code: value.read.name }, `: ${COPIES[value.of]}.`];
    case "frozen":
      return ["frozen: the model gives this one object to every caller."];
    case "list":
      return value.element.kind === "attribute"
        ? ["a new collection that holds a record's own values, such as ", { code: value.element.name }, ", not copies."]
        : null;
    default:
      return null;
  }
}
