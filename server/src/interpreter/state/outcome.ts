// How a run of the file's top level ends: what it surely prints, and the error that surely stops it.

import type { Site } from "../../heap/provenance";
import { commonStart, piecesOf, type Transcript } from "../../heap/transcript";
import type { Parameters } from "../../syntax/tree";
import type { Activation } from "./activation";

export type Surplus = "hash" | "proc" | "symbol";

/** The mistake for which Ruby itself raises an error. */
export type Mistake =
  /** The arguments do not fit `parameters`, which are null for a core method. */
  | {
      readonly kind: "arguments";
      readonly name: string | null;
      readonly parameters: Parameters | null;
      /** The one argument too many is a hash, in place of keywords, or a proc or symbol, in place of a block. */
      readonly surplus?: Surplus | undefined;
    }
  | { readonly kind: "noBlock" }
  /** What is to be sorted cannot be compared. */
  | { readonly kind: "noOrder" }
  /** A proc's `return` or `break`, once the method or call that it would leave has ended. */
  | { readonly kind: "lateJump"; readonly keyword: string }
  | {
      readonly kind: "missingMethod" | "privateMethod" | "protectedMethod";
      readonly name: string;
      readonly receiver: string;
    }
  /** A variable of the top level, named in a method. */
  | { readonly kind: "outerVariable"; readonly name: string }
  /** A variable of another method, or of a block that has ended. */
  | { readonly kind: "lostVariable"; readonly name: string }
  | { readonly kind: "unsetClassVariable"; readonly name: string }
  /** A method of the top level, called above its `def`. */
  | { readonly kind: "earlyCall"; readonly name: string }
  | { readonly kind: "missingSuper"; readonly name: string }
  /** A core method cannot work with its first argument; `given` says what that is, where its class is the trouble. */
  | { readonly kind: "operand"; readonly given?: string };

export interface RaisedError {
  readonly className: string;
  /** As Ruby words it, where we know that. */
  readonly message: string | null;
  readonly mistake: Mistake;
  readonly at: Site;
  readonly activation: Activation;
}

export interface PredictedOutput {
  /** What every run prints first on standard output. */
  readonly text: string;
  /** No run prints any more. */
  readonly complete: boolean;
}

export class RunOutcome {
  private error: RaisedError | null = null;
  /** What all the ways to end have printed; undefined until there is one. */
  private shared: Transcript | undefined = undefined;
  private latest: Transcript | undefined = undefined;
  private endsDiffer = false;
  private sure = true;
  private over = false;

  /** Whether some run may still be under way. Whatever is evaluated after that is only for show. */
  get isOpen(): boolean {
    return !this.over;
  }

  /** The error that ends every run which no earlier failure has ended. */
  get certainError(): RaisedError | null {
    return this.error;
  }

  get output(): PredictedOutput {
    const pieces = piecesOf(this.shared ?? null);
    return { text: pieces[0] ?? "", complete: this.over && !this.endsDiffer && !pieces.includes(null) };
  }

  /** Some run may end here, having printed this. */
  mayEnd(printed: Transcript): void {
    if (this.over || printed === this.latest) return;
    this.endsDiffer = this.latest !== undefined;
    this.shared = this.shared === undefined ? printed : commonStart(this.shared, printed);
    this.latest = printed;
  }

  /** Not every run need get any further than this, so no later error is certain. */
  doubt(): void {
    this.sure = false;
  }

  /** Every run that is still under way ends here. */
  end(printed: Transcript, error: RaisedError | null = null): void {
    if (this.over) return;
    this.mayEnd(printed);
    if (this.sure) this.error = error;
    this.over = true;
  }
}
