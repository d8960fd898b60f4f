// The notation in which the generator's Ruby is written.
//
// A template is Ruby with holes. `%array` is filled from the rules for `array`, and `%any(e,k)` also brings the
// variables `e` and `k` into use. A name always holds one type, so that most programs run to their end:
//
//   a1 a2 a3 @list $list LIST  Array      s1 s2  String      f1 f2  a callable of one argument
//   h1 h2 TABLE                Hash       o1 o2  Box         p1     Pair, a Struct
//   x1 x2 x3 @item             anything   t1     Set

export type Feature =
  /** Of the whole program: it has inputs and calls unseen code; it freezes objects. */
  | "unseen"
  | "freezing"
  /** Of the place: it may call generated methods and procs; `return`; `yield`; `break` and `next`. */
  | "calls"
  | "return"
  | "yield"
  | "jump";

export interface Rule {
  /** Of the rule as a whole, against the other rules for the same hole. */
  readonly weight: number;
  readonly templates: readonly string[];
  readonly needs: readonly Feature[];
  /** A leaf has no holes that nest further, so it can end an expression or a body that has grown deep. */
  readonly leaf: boolean;
}

export type Grammar = Readonly<Record<string, readonly Rule[]>>;

/** Templates are separated by ` ¦ ` or by a line break; in a list, each is whole. */
function templatesOf(text: string | readonly string[]): readonly string[] {
  return typeof text === "string" ? text.trim().split(/\s*[¦\n]\s*/) : text;
}

export function leaf(weight: number, text: string | readonly string[], ...needs: Feature[]): Rule {
  return { weight, templates: templatesOf(text), needs, leaf: true };
}

export function rule(weight: number, text: string | readonly string[], ...needs: Feature[]): Rule {
  return { weight, templates: templatesOf(text), needs, leaf: false };
}
