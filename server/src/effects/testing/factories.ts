// The attributes to which FactoryBot's factories may give one object again and again, as `tags { DEFAULT_TAGS }` does.

import { classNamedAfter, isClassName } from "../../conventions";
import { nameIn, optionOf } from "../../project/members";
import { writtenName } from "../../project/names";
import { modelNamed, RecordModel } from "../../project/records";
import { withoutSplat } from "../../syntax/children";
import type { Block, Call, Node } from "../../syntax/tree";
import type { ProjectEffects } from "../project-effects";

export interface SharedAttribute {
  readonly name: string;
  readonly block: Block;
}

/** Each with its block, if that may give an object which outlives the call. */
type Attributes = readonly (readonly [name: string, block: Block | null])[];

interface Factory {
  readonly parent: string | null;
  /** As it is written, if it is. */
  readonly className: string | null;
  readonly attributes: Attributes;
  readonly traits: ReadonlyMap<string | null, Attributes>;
}

export const RUNS_FACTORY: ReadonlySet<string> = new Set(["build", "create", "build_stubbed", "attributes_for"]);

/** Guards against a factory that is its own parent. */
const MOST_PARENTS = 8;

/** Only the files that declare a factory that is asked for are parsed. */
export class Factories {
  private readonly known = new Map<string, readonly SharedAttribute[]>();
  private readonly declared = new Map<string, Factory | null>();

  constructor(private readonly project: ProjectEffects) {}

  sharedAttributesOf(name: string, traits: readonly string[]): readonly SharedAttribute[] {
    const key = [name, ...traits].join(" ");
    let attributes = this.known.get(key);
    if (!attributes) this.known.set(key, (attributes = this.search(name, traits)));
    return attributes;
  }

  private search(name: string, traits: readonly string[]): SharedAttribute[] {
    const line: Factory[] = [];
    let root = name;
    for (let next = this.named(name); next && line.length < MOST_PARENTS;) {
      line.push(next);
      root = next.parent ?? root;
      next = next.parent === null ? null : this.named(next.parent);
    }
    const ofTraits = traits.flatMap((trait) => line.find((it) => it.traits.has(trait))?.traits.get(trait) ?? []);
    const blocks = new Map([...line.toReversed().flatMap(({ attributes }) => attributes), ...ofTraits]);
    const shared = [...blocks].flatMap(([attribute, block]) => (block ? { name: attribute, block } : []));
    if (shared.length === 0) return [];
    const className = line.find((it) => it.className !== null)?.className ?? classNamedAfter(root);
    // Active Record copies what is assigned to a column.
    return this.project.ask((all) => {
      const model = modelNamed(all, this.project.own, -1, className);
      const record = model === null ? null : new RecordModel(all, model);
      const isColumn = (attribute: string): boolean =>
        record?.memberNamed(attribute)?.kind === "attribute" &&
        all.inherited({ name: record.name, side: "instance" }, `${attribute}=`).length === 0;
      return shared.filter((it) => !isColumn(it.name));
    });
  }

  private named(name: string): Factory | null {
    if (!this.declared.has(name)) this.declared.set(name, this.declarationOf(name));
    return this.declared.get(name) ?? null;
  }

  private declarationOf(name: string): Factory | null {
    const { project } = this;
    const declares = new RegExp(`\\bfactory[\\s(]+[:"']${name.replaceAll(/\W/g, ".")}\\b`);
    const files = [project.own, ...project.usersOf("factory")].filter(({ text }) => declares.test(text));
    for (const { path } of files.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
      const declarations = project.programAt(path)?.calls.filter((it) => it.name === "factory") ?? [];
      const call = declarations.find(({ args }) => nameIn(args[0]) === name);
      const outer = call && declarations.find((it) => statementsOf(it).includes(call));
      if (call) return factoryAt(call, outer);
    }
    return null;
  }
}

function statementsOf({ block }: Call): readonly Node[] {
  return block?.kind === "block" ? block.body.statements : [];
}

function factoryAt(call: Call, outer: Call | undefined): Factory {
  const given = optionOf(call.args, "class");
  const traits = statementsOf(call).flatMap((it) => (it.kind === "call" && it.name === "trait" ? it : []));
  return {
    parent: nameIn(optionOf(call.args, "parent") ?? outer?.args[0]),
    className: given?.kind === "constant" ? writtenName(given) : nameIn(given),
    attributes: attributesIn(call),
    traits: new Map(traits.map((trait) => [nameIn(trait.args[0]), attributesIn(trait)])),
  };
}

function attributesIn(call: Call): Attributes {
  return statementsOf(call).flatMap((it) =>
    it.kind === "call" && it.args.length === 0 && it.block?.kind === "block"
      ? [[it.name, mayLend(it.block.body.statements.at(-1)) ? it.block : null] as const]
      : [],
  );
}

/** It is a constant's object or that of a local outside the block, a part or a copy of one, or a literal that holds one. */
function mayLend(node: Node | null | undefined): boolean {
  switch (node?.kind) {
    case "constant":
      return !isClassName(node.name);
    case "local":
      return node.local.role === "variable";
    case "call":
      return mayLend(node.receiver);
    case "array":
      return node.elements.some((it) => mayLend(withoutSplat(it)));
    case "hash":
      return node.entries.some(({ value }) => mayLend(value));
    default:
      return false;
  }
}
