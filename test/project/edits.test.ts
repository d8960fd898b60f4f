// What is kept from one version of an edited file to the next saves work, and changes no answer.

import assert from "node:assert/strict";
import fc from "fast-check";
import { Hierarchy } from "../../server/src/project/hierarchy";
import type { Analysis } from "../../server/src/views/analysis";
import { loadParser } from "../../server/src/workspace/load-parser";
import { report } from "../../server/src/workspace/queries";
import { projectIn } from "./harness";

const SEED = 17;

/** Each part of the two files that an edit may replace, with what it may become. */
const PARTS = {
  body: ["tidy(options)", "options.size", "@store.put(options)", "LIMITS << options", "tidy(options.dup)", "tidy("],
  field: ["@store = Store.new", "@store = Shelf.new", "@store = []", "nil"],
  parent: ["< Base", "< Store", ""],
  member: ["", "def tidy(options) = options.keys", "include Tidy", "LIMITS = [1]", "private"],
  script: ["", "Cart.new.total({})"],
  otherBody: ["options.delete(:a)", "options[:a]", "options.clear; 1"],
  otherMember: [
    "",
    "class Sub < Cart; def tidy(options) = options.shift; end",
    "class Shelf; def put(a) = a.clear; end",
  ],
} as const;

type Version = Record<keyof typeof PARTS, string>;

const FIRST = Object.fromEntries(Object.entries(PARTS).map(([part, [text]]) => [part, text])) as Version;

function filesOf(version: Version): Record<string, string> {
  const cart = `class Cart ${version.parent}
  def initialize
    ${version.field}
  end
  ${version.member}
  def total(options)
    ${version.body}
    options.size + 1
  end
  def price(options)
    tidy(options)
    @store.put(options)
    options.size * 2
  end
end
${version.script}
`;
  const base = `module Tidy; def tidy(options) = options.compact!; end
class Store; def put(item) = item.delete(:b); end
class Shelf; end
class Base
  LIMITS = [].freeze
  def tidy(options)
    ${version.otherBody}
  end
end
`;
  return { "cart.rb": cart, "base.rb": base, "more.rb": version.otherMember };
}

function answersOf(analysis: Analysis) {
  const { findings, problems } = report(analysis);
  const hover = analysis.hover(analysis.text.indexOf("price"));
  return JSON.stringify([findings, problems, analysis.effects(), hover], (key, value: unknown) =>
    // Another file's tree lies at offsets that depend on what was parsed before it.
    key === "to" ? undefined : value,
  );
}

describe("a file that is being edited in a project", () => {
  it("gets the answers of a first analysis after each edit", async () => {
    const parser = await loadParser();
    const edit = fc
      .constantFrom(...(Object.keys(PARTS) as (keyof Version)[]), "body", "body")
      .chain((part) =>
        fc.record({ part: fc.constant(part), text: fc.constantFrom(...PARTS[part]), isSaved: fc.boolean() }),
      );
    const seen = new Set<string>();
    const property = fc.property(fc.array(edit, { minLength: 4, maxLength: 6 }), (edits) => {
      const version = { ...FIRST };
      const indexed = filesOf(version);
      const edited = projectIn(parser, indexed);
      for (const { part, text, isSaved } of edits) {
        version[part] = text;
        const { "cart.rb": cart, ...others } = filesOf(version);
        Object.assign(indexed, others, isSaved ? { "cart.rb": cart } : {});
        for (const [name, saved] of Object.entries(indexed))
          edited.project.put(edited.project.read(`/app/${name}`, "/app", saved));
        const typed = `${cart}# unsaved\n`;
        const [kept, fresh] = [edited, projectIn(parser, indexed)].map((it) => it.analysisOf("cart.rb", typed));
        assert.equal(answersOf(kept), answersOf(fresh));
        seen.add(JSON.stringify(fresh.findings().map(({ message }) => message)));
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 40 });
    assert.ok(seen.size > 2, `only ${seen.size} different reports`);
  });

  it("looks up no method again after an edit that leaves the classes as they were", async () => {
    const { analysisOf } = projectIn(await loadParser(), filesOf(FIRST));
    const lookUpsAfter = (change: Partial<Version>) => {
      const analysis = analysisOf("cart.rb", `${filesOf({ ...FIRST, ...change })["cart.rb"]}# unsaved\n`);
      return lookUpsDuring(() => analysis.effects());
    };
    assert.ok(lookUpsAfter({}) > 0);
    assert.equal(lookUpsAfter({ body: "rest = options; tidy(rest)" }), 0);
    assert.ok(lookUpsAfter({ member: "include Tidy" }) > 0);
  });
});

function lookUpsDuring(work: () => unknown): number {
  const inherited = Reflect.get(Hierarchy.prototype, "inherited");
  let count = 0;
  Hierarchy.prototype.inherited = function (...args) {
    count++;
    return inherited.apply(this, args);
  };
  try {
    work();
  } finally {
    Hierarchy.prototype.inherited = inherited;
  }
  return count;
}
