// Whether the project is a Rails application, which is asked before any other work is done for Rails.

import { RAILS_MARK } from "../../../project/marks";
import { outlineOf } from "../../../project/outline";
import type { Evidence } from "../../rule";

export function projectHas({ interpretation: { program, neighbours } }: Evidence, mark: string): boolean {
  return neighbours?.hasMark(mark) ?? outlineOf(program).marks.includes(mark);
}

export function isOnRails(evidence: Evidence): boolean {
  return projectHas(evidence, RAILS_MARK);
}
