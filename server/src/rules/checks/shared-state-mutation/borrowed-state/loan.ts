import type { BorrowedChange } from "../../../facts/borrowing";
import type { Related } from "../../../finding";
import type { Evidence } from "../../../rule";

/** Why the object is not the method's to change, and where that shows. */
export interface Loan {
  readonly reason: string;
  readonly related: readonly Related[];
}

/** Null where the change shows no loan of this kind. */
export type LoanTest = (evidence: Evidence, found: BorrowedChange) => Loan | null;
