// `to_enum`, which every object has.

import type { ModelTable } from "../model";
import { unseen } from "./results";

export const TO_ENUM: ModelTable = { "to_enum enum_for": { returns: unseen } };
