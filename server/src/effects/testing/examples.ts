// Evaluates one example as its framework runs it: on a new `self`, after the hooks of its groups.

import { factsOf } from "../../models/method-facts";
import { nameIn } from "../../project/members";
import { forEachChild, type Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Span } from "../../syntax/tree";
import { LIKELY, type ChangeEffect } from "../data";
import { bindBlockParameters, setLocal } from "../evaluation/assignment";
import type { CallArguments, Message } from "../evaluation/calls";
import { evaluate } from "../evaluation/evaluate";
import { callMembers } from "../evaluation/members";
import { make, noteChange, read, slotsOf, write } from "../evaluation/memory";
import {
  borrowed,
  doubted,
  instanceOf,
  NO_OBJECT,
  objectsOf,
  UNKNOWN_OBJECT,
  type Objects,
} from "../evaluation/objects";
import { Junction, MethodRun, TooIntricate, type Surroundings } from "../evaluation/run";
import { budgetFor } from "../evaluation/summarise";
import { rootPath, type AccessPath } from "../paths";
import { RUNS_FACTORY, type Factories } from "./factories";
import type { TestCode, TestGroup } from "./groups";

export interface RecordFacts {
  readonly factories: Factories;
  /** The methods of a record that set its attributes, such as `update!`. */
  readonly writers: ReadonlySet<string>;
}

export interface ExampleRun {
  /** Those of the example and of its helpers, with the spans of the file's tree. */
  readonly changes: readonly ChangeEffect[];
  /** Those of the hooks that run before it, each with the group that has the hook. */
  readonly prepared: readonly { readonly change: ChangeEffect; readonly group: TestGroup }[];
  /** What it assigns, and what the hooks after it change, and so may be putting back. */
  readonly restored: readonly AccessPath[];
  /** Where each object that its groups share gets its name. */
  readonly origins: ReadonlyMap<string, Span>;
  /** Those of the shared objects that it names, itself or through a helper. */
  readonly named: ReadonlySet<string>;
}

/** `groups` go from the outermost to the example's own, and `testCase` is Minitest's class. Null for an example that is too intricate to follow. */
export function runExample(
  example: TestCode,
  groups: readonly TestGroup[],
  testCase: string | null,
  surroundings: Surroundings,
  records: RecordFacts,
): ExampleRun | null {
  try {
    return new ExampleRunner(example, groups, testCase, surroundings, records).result();
  } catch (error) {
    if (error instanceof TooIntricate) return null;
    throw error;
  }
}

class ExampleRunner {
  private readonly run: MethodRun;
  private readonly origins = new Map<string, Span>();
  private readonly named = new Set<string>();
  private readonly running = new Set<TestCode>();

  constructor(
    private readonly example: TestCode,
    private readonly groups: readonly TestGroup[],
    private readonly testCase: string | null,
    surroundings: Surroundings,
    private readonly records: RecordFacts,
  ) {
    const steps = budgetFor(example);
    const describedClass = groups.findLast(({ describes }) => describes !== null)?.describes ?? null;
    const context = {
      name: "",
      start: 0,
      position: groups.at(-1)?.position ?? -1,
      owner: instanceOf(testCase ?? "Object"),
      steps,
      describedClass,
    };
    this.run = new MethodRun({ ...context, helper: (_, message) => this.helper(message) }, surroundings);
  }

  result(): ExampleRun {
    const { run, groups } = this;
    const { changes, keeps } = run.ledger;
    run.self = make(run, this.testCase === null ? null : instanceOf(this.testCase), "example");
    for (const hook of groups.flatMap(({ beforeAll }) => beforeAll)) this.shareFields(hook.body);
    const prepared = groups.flatMap((group) => this.changesBy(group.beforeEach).map((change) => ({ change, group })));
    this.call(this.example, []);
    const own = [...changes.values()];
    const named = new Set(this.named);
    const cleanedUp = this.changesBy(groups.flatMap(({ cleanUp }) => cleanUp)).map(({ path }) => path);
    const reassigned = [...keeps.values()].flatMap(({ holder, place }) => (holder ? [] : place));
    return { changes: own, prepared, restored: [...cleanedUp, ...reassigned], origins: this.origins, named };
  }

  private changesBy(hooks: readonly TestCode[]): ChangeEffect[] {
    const { changes } = this.run.ledger;
    changes.clear();
    for (const hook of hooks) this.call(hook, []);
    const made = [...changes.values()];
    changes.clear();
    return made;
  }

  private shared(name: string, origin: Span): Objects {
    this.origins.set(name, origin);
    return objectsOf([borrowed(rootPath("group", name))]);
  }

  private shareFields(part: Part): void {
    if (part.kind === "assign" && part.target.kind === "instanceVariable")
      write(this.run, this.run.self, part.target.name, this.shared(part.target.name, part));
    forEachChild(part, (child) => this.shareFields(child));
  }

  private call(code: TestCode, args: readonly Objects[]): Objects {
    const { run } = this;
    const { at } = run;
    const before = run.fork();
    this.running.add(code);
    this.noteNames(code);
    if (code.kind === "block") bindBlockParameters(run, code, [UNKNOWN_OBJECT]);
    else
      code.parameters.required.forEach(
        (it, index) => it.kind === "local" && setLocal(run, it.local, args[index] ?? NO_OBJECT),
      );
    const end = new Junction();
    const value = run.land(
      end,
      run.leavingBy({ return: end, next: end, break: end }, () => evaluate(run, code.body, code !== this.example)),
    );
    // The framework goes on after code that raises.
    run.state ??= before;
    this.running.delete(code);
    run.at = at;
    return value;
  }

  /** A local of the group that a hook or an example assigns is made anew for each example. */
  private noteNames(code: TestCode): void {
    const isAssignedBy = (span: Span): boolean =>
      this.groups.some((it) => [...it.beforeEach, ...it.examples].some((other) => encloses(other, span)));
    for (const local of code.scope.captures) {
      this.named.add(local.name);
      const isShared = local.role === "variable" && !local.writes.some(isAssignedBy);
      if (isShared && !this.run.state?.locals.has(local))
        setLocal(this.run, local, this.shared(local.name, local.declaration));
    }
    const visit = (part: Part): void => {
      if (part.kind === "instanceVariable") this.named.add(part.name);
      forEachChild(part, visit);
    };
    visit(code.body);
  }

  private helper(message: Message): Objects | null {
    const { run } = this;
    const { args, isImplicit, receiverNode } = message;
    const name = isImplicit && message.name === "is_expected" ? "subject" : message.name;
    const held = this.sentToShared(message);
    if (held) return held;
    const isFactory =
      RUNS_FACTORY.has(name) &&
      (isImplicit === true || (receiverNode?.kind === "constant" && receiverNode.name === "FactoryBot"));
    const group = isImplicit ? this.groups.findLast((it) => it.helpers.has(name) || it.shared.has(name)) : undefined;
    const origin = group?.shared.get(name);
    const code = group?.helpers.get(name);
    if (origin) {
      this.named.add(name);
      return this.shared(name, origin);
    }
    if (!code || this.running.has(code)) return isFactory ? this.built(args) : this.supportCall(message);
    if (code.kind === "def") return this.call(code, args.positional);
    const step = `.let ${code.start}`;
    const known = slotsOf(run, run.self.references[0]?.key ?? "").get(step);
    const value = known?.objects ?? this.call(code, []);
    write(run, run.self, step, value);
    return value;
  }

  /** `config.include` gives every example the methods of a module in `spec/support`. */
  private supportCall(message: Message): Objects | null {
    const isOwn = message.isImplicit === true && this.testCase === null && !factsOf(message.name);
    const callees = isOwn ? this.run.surroundings.ask(["namesakes", message.name]) : null;
    const isSupport = callees?.length === 1 && /\/(spec|test)\/(.+\/)?support\//.test(callees[0]?.path ?? "");
    return isSupport ? callMembers(this.run, message, callees, LIKELY) : null;
  }

  /** A transaction takes back what a test writes to the database, but not what it writes to a record in memory. */
  private sentToShared({ name, receiver, at, args }: Message): Objects | null {
    const { run } = this;
    if (!receiver.references.some(({ path }) => path?.root === "group") || factsOf(name)) return null;
    const namesakes = run.surroundings.ask(["namesakes", name]);
    // `paid!` is an enum's.
    const isEnum = name.endsWith("!") && args.positional.length === 0 && !/^(save|validate|lock)!$/.test(name);
    run.at = at;
    if (this.records.writers.has(name) || name === "reload" || (isEnum && namesakes?.length === 0))
      noteChange(run, receiver, { kind: "setsField", name, doubt: LIKELY });
    // A presenter's `delegate :tags` says nothing against a record's having `tags`.
    const isOnlyDelegated = !!namesakes?.length && namesakes.every(({ member }) => member.kind === "delegate");
    return isOnlyDelegated && args.positional.length === 0 ? doubted(read(run, receiver, `.${name}`), LIKELY) : null;
  }

  /** A model may copy what it is given, so a change to the attribute only may reach what the factory shares. */
  private built({ nodes, keywords: overrides }: CallArguments): Objects | null {
    const { run } = this;
    const [factory, ...traits] = nodes.map((it) => nameIn(it) ?? "");
    const attributes = factory ? this.records.factories.sharedAttributesOf(factory, traits) : [];
    if (attributes.length === 0) return null;
    const record = make(run, null, factory ?? "");
    const given = slotsOf(run, overrides?.references[0]?.key ?? "");
    for (const { name, block } of attributes.filter((it) => !given.has(`[:${it.name}]`))) {
      const value = this.running.has(block) ? NO_OBJECT : doubted(this.call(block, []), LIKELY);
      for (const step of [`.${name}`, `@${name}`, `[:${name}]`]) write(run, record, step, value);
    }
    return record;
  }
}
