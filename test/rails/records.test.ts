// Faults with records, associations, parameters and the cache are found, and their correct neighbours draw nothing.

import assert from "node:assert/strict";
import { findingsIn } from "../project/cases";
import { projectOf } from "../project/harness";
import { compareWithComments } from "../rules/harness";
import { MODELS, RECORD_FIXTURES, SCHEMA } from "./records";

describe("findings on records", () => {
  for (const { name, program } of RECORD_FIXTURES) {
    it(name, async () => {
      const project = await projectOf({ "db/schema.rb": SCHEMA, "models.rb": MODELS, [name]: program });
      const { expected, actual } = compareWithComments(project.analysisOf(name));
      assert.notEqual(expected.length, 0);
      assert.deepEqual(actual, expected);
    });
  }
});

describe("a view", () => {
  it("is warned of changing a record that it shows", async () => {
    const view = '<% title = @order.name %>\n<% title << " (new)" %>\n<%= title %><%= @order.name + "!" %>';
    const project = await projectOf({ "db/schema.rb": SCHEMA, "models.rb": MODELS, "show.html.erb": view });
    const analysis = project.analysisOf("show.html.erb");
    assert.deepEqual(
      analysis.findings().map(({ span }) => analysis.lines.lineOf(span.start)),
      [2],
    );
  });
});

describe("a factory's constant", () => {
  const spec = (factory: string) =>
    `PREFS = {}\nFactoryBot.define { factory(:${factory}) { prefs { PREFS } } }\ndescribe("a") { it("b") { build(:${factory}).prefs[:a] = 1 } }\n`;
  const rulesFor = async (factory: string) =>
    (await findingsIn({ "db/schema.rb": SCHEMA, "models.rb": MODELS, "a_spec.rb": spec(factory) })).map(
      (it) => it.rule,
    );

  it("is copied by a column, and kept by a plain attribute", async () => {
    assert.deepEqual(await rulesFor("order"), []);
    assert.deepEqual(await rulesFor("form"), ["test-state-leak"]);
  });
});

describe("a model's columns", () => {
  const label = "  def label\n    text = title\n    text << 1\n    text\n  end\n";
  const model = (start: string) => `class ${start}\n${label}end\n`;
  const table = (name: string, type: string) => `create_table "${name}" do |t|\n  t.${type} "title"\nend\n`;
  const messages = async (files: Record<string, string>) =>
    (await findingsIn(files)).filter(({ severity }) => severity !== "hint").map(({ message }) => message);
  const post = model("Post < ApplicationRecord");
  const SURE = /^`text` is the record's own `title`/;

  const FOUND: Record<string, Record<string, string>> = {
    "the schema": { "post.rb": post, "db/schema.rb": table("posts", "string") },
    "a migration": { "post.rb": post, "db/migrate/1.rb": "add_column :posts, :title, :text\n" },
    "the schema rather than a migration": {
      "post.rb": post,
      "db/migrate/1.rb": table("posts", "integer"),
      "db/schema.rb": table("posts", "string"),
    },
    "a table with an irregular name": {
      "a.rb": model("Category < ApplicationRecord"),
      "db/schema.rb": table("categories", "text"),
    },
    "a table with a prefix": {
      "a.rb": model("Shop::LineItem < ApplicationRecord"),
      "db/schema.rb": table("shop_line_items", "text"),
    },
    "`table_name`": {
      "a.rb": model('Post < ApplicationRecord\n  self.table_name = "notes"'),
      "db/schema.rb": table("notes", "text"),
    },
    "the superclass's table": {
      "post.rb": "class Post < ApplicationRecord\nend\n",
      "draft.rb": model("Draft < Post"),
      "db/schema.rb": table("posts", "string"),
    },
    "a class whose superclass is computed": {
      "post.rb": model("Post < Shop.base\n  has_many :notes"),
      "base.rb": "class Base < ApplicationRecord\nend\n",
      "db/schema.rb": table("posts", "string"),
    },
    "the table of a concern's host": {
      "post.rb": "class Post < ApplicationRecord\n  include Titled\nend\n",
      "titled.rb": `module Titled\n${label}end\n`,
      "db/schema.rb": table("posts", "string"),
    },
  };
  for (const [title, files] of Object.entries(FOUND))
    it(`come from ${title}`, async () => assert.match((await messages(files)).join("\n"), SURE));

  it("are only supposed where the table is not in the project", async () => {
    assert.match((await messages({ "post.rb": post })).join("\n"), /^If `title` is a column, /);
  });

  const QUIET: Record<string, Record<string, string>> = {
    "a number": { "post.rb": post, "db/schema.rb": table("posts", "integer") },
    "a name that the table lacks": {
      "post.rb": post,
      "db/schema.rb": table("posts", "string").replace("title", "body"),
    },
    "a reader that the model overrides": { "post.rb": model("Post < ApplicationRecord\n  def title = super.dup") },
    "a reader that a gem overrides": { "post.rb": model("Post < ApplicationRecord\n  mount_uploader :title") },
    "a class that is no model": { "post.rb": model("Post < Page"), "a.rb": "class A < ApplicationRecord\nend\n" },
  };
  for (const [title, files] of Object.entries(QUIET))
    it(`do not include ${title}`, async () => assert.deepEqual(await messages(files), []));
});

describe("`errors[:name] <<`", () => {
  const post = 'class Post < ApplicationRecord\n  def check = errors[:name] << "is taken"\nend\n';
  const old = "class A < ActiveRecord::Migration[6.1]\nend\n";

  it("is left alone where the project shows a release in which it works", async () => {
    assert.deepEqual(await findingsIn({ "post.rb": post, "db/1.rb": old }), []);
    const schema = "ActiveRecord::Schema[7.1].define {}\n";
    assert.equal((await findingsIn({ "post.rb": post, "db/1.rb": old, "db/schema.rb": schema })).length, 1);
  });
});

describe("a method of another file", () => {
  it("that reads the cache or permits parameters gives a new object", async () => {
    const found = await findingsIn({
      "rate.rb": 'class Rate < ApplicationRecord\n  def self.table = Rails.cache.fetch("rates") { {} }\nend\n',
      "permitting.rb": "module Permitting\n  def rate_params = params.permit(:a)\nend\n",
      "c.rb":
        "class RatesController\n  include Permitting\n  def update\n    Rate.table[:a] = 1\n    rate_params[:a] = 1\n  end\nend\n",
    });
    assert.deepEqual(
      found.map(({ places }) => places[0]),
      ["/app/c.rb:4", "/app/c.rb:5"],
    );
  });
});

describe("the quick fixes on records", () => {
  for (const { name, program } of RECORD_FIXTURES) {
    it(`leave no finding on their lines in ${name}`, async () => {
      const project = await projectOf({ "db/schema.rb": SCHEMA, "models.rb": MODELS, [name]: program });
      const before = project.analysisOf(name);
      const fixed = before.findings().filter(({ fixes }) => fixes.length > 0);
      const edits = fixed.flatMap(({ fixes }) => fixes[0].edits).sort((a, b) => b.span.start - a.span.start);
      const after = project.analysisOf(
        name,
        edits.reduce((text, { span, text: put }) => text.slice(0, span.start) + put + text.slice(span.end), program),
      );
      const lines = fixed.map(({ span }) => before.lines.lineOf(span.start));
      assert.deepEqual(after.problems(), []);
      assert.deepEqual(
        after
          .findings()
          .filter(({ severity, span }) => severity !== "hint" && lines.includes(after.lines.lineOf(span.start))),
        [],
      );
    });
  }
});
