// The kinds of object that Active Record and Action Pack hand out, as the rules tell them apart.

import type { ColumnContent } from "../../../project/schema";
import type { Assign, Call, Node } from "../../../syntax/tree";

interface Origin {
  /** The assignment that put it in the variable through which it was reached. */
  readonly alias?: Assign | undefined;
  /** What was taken from a name alone: "`order` is an `Order`". */
  readonly guess?: string | undefined;
}

export interface RecordValue extends Origin {
  readonly kind: "record";
  readonly model: string;
  /** Equal for two expressions of one method that give the same record. */
  readonly identity: string;
  /** The `clone` or the finder that made it. */
  readonly madeBy?: Call;
}

/** A record's own value for a column or, where `isPart`, something inside that. */
export interface AttributeValue extends Origin {
  readonly kind: "attribute";
  readonly record: RecordValue;
  readonly name: string;
  readonly content: Exclude<ColumnContent, "other"> | "presumed";
  readonly isPart: boolean;
  readonly read: Call;
  /** It was reached as an element of this new array, which copies nothing that it holds. */
  readonly listedBy?: Node;
}

/** What `has_many` gives: a view of the association, and no array. */
export interface CollectionValue extends Origin {
  readonly kind: "collection";
  readonly record: RecordValue;
  readonly name: string;
  readonly model: string | null;
  readonly read: Call;
}

/** An object that is made for one call, which nothing else holds. */
export interface CopyValue extends Origin {
  readonly kind: "copy";
  readonly of: "record" | "ids" | "relation" | "errors" | "messages" | "parameters" | "nested parameters" | "cache";
  readonly read: Call;
  readonly record?: RecordValue;
  /** `permit` made it, and so also the parameters that are nested in it. */
  readonly isPermitted?: boolean | undefined;
  /** The records in the array of `to_a`. */
  readonly element?: RecordValue | undefined;
}

/** A new array of records or of their own values, such as `[first_name, last_name]` or `orders.map(&:name)`. */
export interface ListValue extends Origin {
  readonly kind: "list";
  readonly element: RecordValue | AttributeValue;
}

export type RailsValue =
  | RecordValue
  | AttributeValue
  | CollectionValue
  | CopyValue
  | ListValue
  | (Origin & { readonly kind: "model"; readonly model: string })
  | (Origin & { readonly kind: "relation"; readonly model: string | null })
  | (Origin & { readonly kind: "frozen"; readonly read: Call })
  | (Origin & { readonly kind: "errors" | "parameters" | "cache" });

/** A sentence about the value, with what it rests on. */
export function hedged({ guess }: RailsValue, sentence: string): string {
  return guess ? `If ${guess}, ${sentence.replace(/^This/, "this")}` : sentence;
}
