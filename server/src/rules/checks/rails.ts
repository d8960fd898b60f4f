// The checks that rest on what Active Record and Action Pack hand out. Of two on one line, the first tells more.

import type { Rule } from "../rule";
import { recordsHandedOver } from "./aliased-mutation/record-handover";
import { recordsAsScratch } from "./aliased-mutation/record-scratch";
import { recordSnapshots } from "./aliased-mutation/record-snapshot";
import { droppedQueries } from "./discarded-result/dropped-query";
import { changedRailsCopies, copiesChangedByCallees } from "./discarded-result/rails-copy";
import { changedModelColumns } from "./frozen-mutation/model-columns";
import { changedClones } from "./shallow-copy-mutation/cloned-record";

export const RULES_ON_RAILS: readonly Rule[] = [
  { name: "frozen-mutation", check: changedModelColumns },
  { name: "shallow-copy-mutation", check: changedClones },
  { name: "aliased-mutation", check: recordSnapshots },
  { name: "aliased-mutation", check: recordsAsScratch },
  { name: "aliased-mutation", check: recordsHandedOver },
  { name: "discarded-result", check: changedRailsCopies },
  { name: "discarded-result", check: copiesChangedByCallees },
  { name: "discarded-result", check: droppedQueries },
];
