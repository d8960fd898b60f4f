// Tracks scopes and their locals as the lowering moves through the text, which is how Ruby's parser resolves names.
import type { Local, LocalVariable, Parameters, Scope, Span } from "../tree";
import { EMPTY, trimmed } from "./lists";

export interface OpenLocal extends Local {
  readonly scope: OpenScope;
  reads: Span[];
  writes: Span[];
  writtenInLoop: boolean;
  writtenUnderModifier: boolean;
}

export interface OpenScope extends Scope {
  readonly parent: OpenScope | null;
  locals: OpenLocal[];
  captures: readonly Local[];
  assignsCaptures: readonly Local[];
  usesSelf: boolean;
  usesBlock: boolean;
  assignsFields: boolean;
  broken: boolean;
}

/** What is known of a scope only while the lowering is inside it. */
class ScopeBuilder {
  readonly names = new Map<string, OpenLocal>();
  /** Each captured local, and whether it is assigned. */
  captured: Map<OpenLocal, boolean> | null = null;
  /** What a bare `super` passes on. */
  parameters: Parameters | null = null;
  /** `it`, or `_1` and its followers. Null where there can be none. */
  implicit: LocalVariable[] | null = null;
  /** `END { }` runs later, as a block does, but its new variables belong to the scope around it. */
  ownsVariables = true;
  loopDepth = 0;
  redone = false;
  retried = false;

  constructor(
    readonly scope: OpenScope,
    readonly outer: ScopeBuilder | null,
    readonly firstWrite: number,
  ) {}

  /** The frame whose locals this one can see. */
  get visible(): ScopeBuilder | null {
    return this.scope.kind === "block" ? this.outer : null;
  }
}

export class Scopes {
  /** Outer scopes come before those inside them. */
  readonly all: OpenScope[] = [];
  frame: ScopeBuilder;
  private readonly written: OpenLocal[] = [];
  private modifierDepth = 0;

  constructor(program: Span) {
    this.frame = new ScopeBuilder(this.newScope("program", program, null), null, 0);
  }

  enter(kind: Scope["kind"], span: Span): ScopeBuilder {
    this.frame = new ScopeBuilder(this.newScope(kind, span, this.frame.scope), this.frame, this.written.length);
    return this.frame;
  }

  leave(): void {
    const { scope, captured, redone, firstWrite, outer, visible } = this.frame;
    if (redone) this.repeatWritesSince(firstWrite);
    if (captured) {
      scope.captures = [...captured.keys()];
      scope.assignsCaptures = trimmed([...captured.keys()].filter((local) => captured.get(local)));
    }
    scope.locals = scope.locals.slice();
    for (const local of scope.locals) {
      local.reads = local.reads.slice();
      local.writes = local.writes.slice();
    }
    if (visible) {
      visible.scope.usesSelf ||= scope.usesSelf;
      visible.scope.usesBlock ||= scope.usesBlock;
      visible.scope.assignsFields ||= scope.assignsFields;
    }
    if (outer) this.frame = outer;
  }

  find(name: string, from: ScopeBuilder | null = this.frame): OpenLocal | undefined {
    for (let frame = from; frame; frame = frame.visible) {
      const local = frame.names.get(name);
      if (local) return local;
    }
    return undefined;
  }

  /** The frame of the method, class or program that the current blocks lie in. */
  get home(): ScopeBuilder {
    let frame = this.frame;
    while (frame.visible) frame = frame.visible;
    return frame;
  }

  read(local: Local, { start, end }: Span): LocalVariable {
    const variable: LocalVariable = { kind: "local", start, end, local };
    const open = local as OpenLocal;
    open.reads.push(variable);
    this.capture(open, false);
    return variable;
  }

  /** Assigns the local of this name, declaring it if none is in sight. */
  assign(name: string, span: Span): LocalVariable {
    let owner = this.frame;
    while (!owner.ownsVariables && owner.outer) owner = owner.outer;
    const local = this.find(name) ?? this.newLocal(owner, name, "variable", span, null);
    owner.names.set(name, local);
    return this.write(local, span);
  }

  /** In `|_, _|` each parameter has a local of its own, and the name means the first. */
  declare(name: string, role: "parameter" | "blockLocal", span: Span): LocalVariable {
    const hidden = name.startsWith("*") || name === "&" ? undefined : this.find(name, this.frame.visible);
    const local = this.newLocal(this.frame, name, role, span, hidden ?? null);
    if (!this.frame.names.has(name)) this.frame.names.set(name, local);
    return this.write(local, span);
  }

  /** The block's implicit parameter `name`, which the blocks inside it do not see. */
  declareImplicit(name: string): LocalVariable {
    const at = this.frame.scope.start;
    const span = { start: at, end: at };
    return this.write(this.newLocal(this.frame, name, "parameter", span, null), span);
  }

  /** Lowers the parts of a `while`, `until` or `for` that run on each turn. */
  inLoop<T>(lower: () => T): T {
    this.frame.loopDepth++;
    const result = lower();
    this.frame.loopDepth--;
    return result;
  }

  /** Lowers the statement before a modifier `if` or `unless`. */
  underModifier<T>(lower: () => T): T {
    this.modifierDepth++;
    const result = lower();
    this.modifierDepth--;
    return result;
  }

  get writeCount(): number {
    return this.written.length;
  }

  /** `retry` and `redo` repeat the writes before them. The locals of inner blocks are new each time. */
  repeatWritesSince(count: number): void {
    const inSight = new Set<Scope>();
    for (let frame: ScopeBuilder | null = this.frame; frame; frame = frame.visible) inSight.add(frame.scope);
    for (const local of this.written.slice(count)) if (inSight.has(local.scope)) local.writtenInLoop = true;
  }

  private write(local: OpenLocal, { start, end }: Span): LocalVariable {
    const variable: LocalVariable = { kind: "local", start, end, local };
    local.writes.push(variable);
    this.written.push(local);
    if (this.modifierDepth > 0) local.writtenUnderModifier = true;
    if (this.capture(local, true).loopDepth > 0) local.writtenInLoop = true;
    return variable;
  }

  /** Notes the use in each block between here and the local's own frame, and returns that frame. */
  private capture(local: OpenLocal, assigns: boolean): ScopeBuilder {
    let frame = this.frame;
    for (; frame.scope !== local.scope && frame.outer; frame = frame.outer) {
      frame.captured ??= new Map();
      if (assigns || !frame.captured.has(local)) frame.captured.set(local, assigns);
    }
    return frame;
  }

  private newLocal(
    { scope }: ScopeBuilder,
    name: string,
    role: Local["role"],
    span: Span,
    shadows: Local | null,
  ): OpenLocal {
    const local: OpenLocal = {
      name,
      scope,
      index: scope.locals.length,
      role,
      declaration: { start: span.start, end: span.end },
      reads: [],
      writes: [],
      writtenInLoop: false,
      writtenUnderModifier: false,
      shadows,
    };
    scope.locals.push(local);
    return local;
  }

  private newScope(kind: Scope["kind"], { start, end }: Span, parent: OpenScope | null): OpenScope {
    const scope: OpenScope = {
      kind,
      start,
      end,
      parent,
      locals: [],
      captures: EMPTY,
      assignsCaptures: EMPTY,
      usesSelf: false,
      usesBlock: false,
      assignsFields: false,
      broken: false,
    };
    this.all.push(scope);
    return scope;
  }
}
