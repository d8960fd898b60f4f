// Our own typed tree of a Ruby file. Sugar is gone and every local is resolved, so later layers meet each idea once.

/** A stretch of the text in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Program extends Span {
  readonly text: string;
  readonly scope: Scope;
  readonly body: Sequence;
  /** The file has the comment `# frozen_string_literal: true`. */
  readonly frozenStrings: boolean;
  readonly comments: readonly Span[];
  /** The bodies of its heredocs, in order. None lies inside another. */
  readonly heredocs: readonly Span[];
  /** Where the text does not parse. */
  readonly errors: readonly Span[];
  /** It is ERB that cannot be read: a generator's template that is named `.rb`, or a `.erb` file that does not parse. */
  readonly isErbTemplate: boolean;
  /** For a `.erb` file, what lies inside each of its tags of code, in order. Null for Ruby. */
  readonly tags: readonly Span[] | null;
  /** The unfinished statements whose ending was guessed, in order. None lies inside another. */
  readonly guesses: readonly Span[];
  /** Every `def` in the file, in the order of the text. */
  readonly definitions: readonly Def[];
  /** Every call in the file, operators and index reads included. */
  readonly calls: readonly Call[];
}

/** The owner of local variables. Only a block sees the locals of its parent. */
export interface Scope extends Span {
  readonly kind: "program" | "class" | "method" | "block";
  readonly parent: Scope | null;
  readonly locals: readonly Local[];
  /** Outer locals that this block, or a block inside it, reads or assigns. */
  readonly captures: readonly Local[];
  /** Those of `captures` that it assigns. */
  readonly assignsCaptures: readonly Local[];
  /** This scope, or a block inside it, has `self`, an instance variable, `super` or a call with no receiver. */
  readonly usesSelf: boolean;
  /** This scope, or a block inside it, has `yield` or `super`. */
  readonly usesBlock: boolean;
  /** This scope, or a block inside it, assigns an instance variable. */
  readonly assignsFields: boolean;
  /** A syntax error lies in this scope itself, rather than in a method or class inside it. */
  readonly broken: boolean;
}

export interface Local {
  /** Anonymous parameters are named `*`, `**` and `&`; `...` declares all three. */
  readonly name: string;
  readonly scope: Scope;
  /** Its position in `scope.locals`. */
  readonly index: number;
  readonly role: "variable" | "parameter" | "blockLocal";
  readonly declaration: Span;
  /** Each name in the text that reads it, in order. `a += 1` both reads and writes; a bare `super` reads parameters. */
  readonly reads: readonly Span[];
  /** Each name in the text that binds it, in order, a parameter's declaration included. */
  readonly writes: readonly Span[];
  /** A write lies in a `while`, `until` or `for` of its own scope, or in a body that has `retry` or `redo`. */
  readonly writtenInLoop: boolean;
  /** A write lies before a modifier `if` or `unless`, whose condition comes later in the text and runs first. */
  readonly writtenUnderModifier: boolean;
  /** The outer local of the same name that this block parameter or block-local hides. */
  readonly shadows: Local | null;
}

export type Node =
  | Keyword
  | NumberLiteral
  | StringLiteral
  | SymbolLiteral
  | RegexpLiteral
  | ArrayLiteral
  | HashLiteral
  | RangeLiteral
  | Lambda
  | Variable
  | Assign
  | OperatorAssign
  | Call
  | Super
  | Yield
  | Logical
  | Not
  | Defined
  | If
  | Case
  | CaseIn
  | Match
  | While
  | For
  | Begin
  | Sequence
  | Jump
  | Def
  | ModuleDefinition
  | SingletonClass
  | Alias
  | Undef
  | Opaque;

export interface Keyword extends Span {
  readonly kind: "nil" | "true" | "false" | "self";
}

export interface NumberLiteral extends Span {
  readonly kind: "number";
  /** `other` is a rational or complex literal. */
  readonly type: "integer" | "float" | "other";
  /** The sign is folded in. Null for `other`, `__LINE__` and an integer too large to hold exactly. */
  readonly value: number | null;
}

/** Text with its escapes decoded, or an interpolation. Null stands for text that we cannot decode exactly. */
export type StringPart = string | null | Node;

/** Any quoting: heredocs (the span is the opener's), `?a`, adjacent literals, a word of `%w[]`, `__FILE__`. */
export interface StringLiteral extends Span {
  readonly kind: "string";
  readonly parts: readonly StringPart[];
}

export interface SymbolLiteral extends Span {
  readonly kind: "symbol";
  readonly parts: readonly StringPart[];
}

export interface RegexpLiteral extends Span {
  readonly kind: "regexp";
  /** The source as written, escapes kept. */
  readonly parts: readonly StringPart[];
  readonly flags: string;
}

/** Also `%w[]`, `%i[]`, and the bare lists of `a = 1, 2`, `a = *b` and `return 1, 2`, which are not `bracketed`. */
export interface ArrayLiteral extends Span {
  readonly kind: "array";
  readonly elements: readonly Argument[];
  readonly bracketed: boolean;
}

/** Without `braces`, it is the keywords at the end of an argument list or array. */
export interface HashLiteral extends Span {
  readonly kind: "hash";
  readonly entries: readonly (Pair | DoubleSplat)[];
  readonly braces: boolean;
}

/** `{ a: }` gets the local or call that it stands for as its value. */
export interface Pair extends Span {
  readonly kind: "pair";
  readonly key: Node;
  readonly value: Node;
}

export interface DoubleSplat extends Span {
  readonly kind: "doubleSplat";
  readonly value: Node;
}

export interface Splat extends Span {
  readonly kind: "splat";
  readonly value: Node;
}

export type Argument = Node | Splat;

export interface RangeLiteral extends Span {
  readonly kind: "range";
  readonly from: Node | null;
  readonly to: Node | null;
  readonly exclusive: boolean;
}

export interface Lambda extends Span {
  readonly kind: "lambda";
  readonly block: Block;
}

export type Variable = LocalVariable | NamedVariable | Constant;

export interface LocalVariable extends Span {
  readonly kind: "local";
  readonly local: Local;
}

/** The name has its sigil: `@a`, `@@a`, `$a`, `$1`. */
export interface NamedVariable extends Span {
  readonly kind: "instanceVariable" | "classVariable" | "global";
  readonly name: string;
}

export interface Constant extends Span {
  readonly kind: "constant";
  readonly name: string;
  /** `A` in `A::B`, "top" for `::B`, null for a bare name. */
  readonly owner: Node | "top" | null;
}

export type Target = Variable | CallTarget | Destructure;

/** `a.b = …` has the name `b`, and `a[i] = …` the name `[]`: the reader's, without the `=`. */
export interface CallTarget extends Span {
  readonly kind: "callTarget";
  readonly receiver: Node;
  readonly name: string;
  readonly nameSpan: Span;
  readonly args: readonly Argument[];
  readonly safe: boolean;
}

/** `a, (b, c), *d, e`. A bare `*`, or the trailing comma of `a, = x`, is an "anonymous" rest. */
export interface Destructure extends Span {
  readonly kind: "destructure";
  readonly before: readonly Target[];
  readonly rest: Target | "anonymous" | null;
  readonly after: readonly Target[];
}

export interface Assign extends Span {
  readonly kind: "assign";
  readonly target: Target;
  readonly value: Node;
}

export interface OperatorAssign extends Span {
  readonly kind: "operatorAssign";
  readonly target: Variable | CallTarget;
  /** Without the `=`: `+`, `<<`, `||`, `&&`. */
  readonly operator: string;
  readonly value: Node;
}

/** Every method call: `a + b` is `+`, `-a` is `-@`, `a[i]` is `[]`, `a.()` is `call`, a backtick string is "`". */
export interface Call extends Span {
  readonly kind: "call";
  readonly receiver: Node | null;
  readonly name: string;
  readonly nameSpan: Span;
  readonly args: readonly Argument[];
  readonly block: Block | BlockPass | null;
  /** Written with `&.`. */
  readonly safe: boolean;
  /** A lone name with no receiver, arguments or parentheses, which could have been a local. */
  readonly bare: boolean;
  /** The locals that `/(?<a>.)/ =~ s` binds. */
  readonly namedCaptures: readonly LocalVariable[];
}

/** A bare `super` is `implicit`, and has the method's parameters spelled out as its arguments. */
export interface Super extends Span {
  readonly kind: "super";
  readonly args: readonly Argument[];
  readonly block: Block | BlockPass | null;
  readonly implicit: boolean;
}

export interface Yield extends Span {
  readonly kind: "yield";
  readonly args: readonly Argument[];
}

export interface BlockPass extends Span {
  readonly kind: "blockPass";
  readonly value: Node;
}

/** `it` and `_1` are declared as required parameters; `_2` alone declares `_1` too. */
export interface Block extends Span {
  readonly kind: "block";
  readonly scope: Scope;
  readonly parameters: Parameters;
  readonly body: Sequence;
}

export interface Parameters {
  readonly required: readonly (LocalVariable | Destructure)[];
  readonly optional: readonly DefaultedParameter[];
  readonly rest: LocalVariable | null;
  readonly post: readonly (LocalVariable | Destructure)[];
  readonly keywords: readonly KeywordParameter[];
  readonly keywordRest: LocalVariable | null;
  readonly block: LocalVariable | null;
  /** `|a, |`, which spreads an array as `|a, b|` does. */
  readonly trailingComma: boolean;
}

export interface DefaultedParameter {
  readonly variable: LocalVariable;
  readonly fallback: Node;
}

export interface KeywordParameter {
  readonly variable: LocalVariable;
  readonly fallback: Node | null;
}

export interface Logical extends Span {
  readonly kind: "and" | "or";
  readonly left: Node;
  readonly right: Node;
}

/** `!a` and `not a`. */
export interface Not extends Span {
  readonly kind: "not";
  readonly operand: Node;
}

export interface Defined extends Span {
  readonly kind: "defined";
  readonly operand: Node;
}

/** Also `unless` (with the branches swapped), `elsif`, the modifiers and `?:`. */
export interface If extends Span {
  readonly kind: "if";
  readonly condition: Node;
  readonly whenTrue: Node | null;
  readonly whenFalse: Node | null;
}

export interface Case extends Span {
  readonly kind: "case";
  readonly subject: Node | null;
  readonly clauses: readonly { readonly tests: readonly Argument[]; readonly body: Sequence }[];
  readonly otherwise: Sequence | null;
}

export interface CaseIn extends Span {
  readonly kind: "caseIn";
  readonly subject: Node;
  /** An `unless` guard is wrapped in `Not`. */
  readonly clauses: readonly { readonly pattern: Pattern; readonly guard: Node | null; readonly body: Sequence }[];
  readonly otherwise: Sequence | null;
}

/** `x in pattern`, or `x => pattern`, which `raises` when it does not match. */
export interface Match extends Span {
  readonly kind: "match";
  readonly subject: Node;
  readonly pattern: Pattern;
  readonly raises: boolean;
}

export type Pattern = ValuePattern | BindPattern | AlternativePattern | ArrayPattern | FindPattern | HashPattern;

/** Anything tested with `===`: a literal, a constant, a range, a lambda, `^pinned`. */
export interface ValuePattern extends Span {
  readonly kind: "valuePattern";
  readonly value: Node;
}

/** `name`, or `pattern => name`. */
export interface BindPattern extends Span {
  readonly kind: "bindPattern";
  readonly pattern: Pattern | null;
  readonly variable: LocalVariable;
}

export interface AlternativePattern extends Span {
  readonly kind: "alternativePattern";
  readonly options: readonly Pattern[];
}

export interface ArrayPattern extends Span {
  readonly kind: "arrayPattern";
  readonly constant: Node | null;
  readonly before: readonly Pattern[];
  readonly rest: LocalVariable | "anonymous" | null;
  readonly after: readonly Pattern[];
}

/** `[*before, a, b, *after]`. */
export interface FindPattern extends Span {
  readonly kind: "findPattern";
  readonly constant: Node | null;
  readonly before: LocalVariable | null;
  readonly middle: readonly Pattern[];
  readonly after: LocalVariable | null;
}

/** `in { a: }` gets a `BindPattern`. The rest is "none" for `**nil` and for `{}`. */
export interface HashPattern extends Span {
  readonly kind: "hashPattern";
  readonly constant: Node | null;
  readonly entries: readonly { readonly key: string; readonly pattern: Pattern }[];
  readonly rest: LocalVariable | "none" | null;
}

/** Also `until` (its condition wrapped in `Not`) and the modifiers. `begin … end while x` has `bodyFirst`. */
export interface While extends Span {
  readonly kind: "while";
  readonly condition: Node;
  readonly body: Sequence;
  readonly bodyFirst: boolean;
}

export interface For extends Span {
  readonly kind: "for";
  readonly target: Target;
  readonly collection: Node;
  readonly body: Sequence;
}

/** Anything with `rescue` or `ensure`: `begin`, the body of a method, class or block, and `a rescue b`. */
export interface Begin extends Span {
  readonly kind: "begin";
  readonly body: Node;
  readonly rescues: readonly Rescue[];
  readonly otherwise: Sequence | null;
  readonly ensure: Sequence | null;
  /** One of its own rescue clauses has `retry`. */
  readonly retries: boolean;
}

export interface Rescue extends Span {
  readonly classes: readonly Argument[];
  readonly target: Target | null;
  readonly body: Node;
}

/**
 * Statements in order: a body, a branch, a plain `begin`, or parentheses around none or several. Parentheses around one
 * expression leave no node. The branches of `?:` and the body of a modifier `if` or `rescue` are bare nodes.
 */
export interface Sequence extends Span {
  readonly kind: "sequence";
  readonly statements: readonly Node[];
}

export interface Jump extends Span {
  readonly kind: "return" | "break" | "next" | "redo" | "retry";
  readonly value: Node | null;
}

export interface Def extends Span {
  readonly kind: "def";
  readonly name: string;
  readonly nameSpan: Span;
  /** `self` in `def self.a`. */
  readonly singleton: Node | null;
  readonly scope: Scope;
  readonly parameters: Parameters;
  readonly body: Sequence;
}

export interface ModuleDefinition extends Span {
  readonly kind: "class" | "module";
  readonly path: Constant;
  readonly superclass: Node | null;
  readonly scope: Scope;
  readonly body: Sequence;
}

export interface SingletonClass extends Span {
  readonly kind: "singletonClass";
  readonly of: Node;
  readonly scope: Scope;
  readonly body: Sequence;
}

export interface Alias extends Span {
  readonly kind: "alias";
  /** Both start with `$` in an alias of a global. */
  readonly name: string;
  readonly original: string;
}

export interface Undef extends Span {
  readonly kind: "undef";
  readonly names: readonly string[];
}

/** Syntax with no model (a flip-flop, `END {}`, `__ENCODING__`), or `broken` text with the sound statements in it. */
export interface Opaque extends Span {
  readonly kind: "opaque";
  readonly parts: readonly Node[];
  readonly broken: boolean;
}
