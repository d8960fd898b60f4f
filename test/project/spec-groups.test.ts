// Specs that are written inside an application's module are no part of that module.

import assert from "node:assert/strict";
import { projectOf } from "./harness";

const SHOP = {
  "lib/shop.rb": "module Shop\n  LIST = []\n  def self.list = LIST\nend\n",
  "app/ask.rb": "def ask = Shop.list.equal?(Shop.list)\n",
};

const spec = (opening: string, rest = "") =>
  `module Shop\n${rest}  ${opening} "lists" do\n    it("is empty") { expect(Shop.list).to be_empty }\n  end\nend\n`;

describe("specs inside a module", () => {
  it("are not loaded with it, and do not count among its parts", async () => {
    const specs = Array.from(
      { length: 120 },
      (_, at) => [`spec/s${at}_spec.rb`, spec(at % 2 ? "describe" : "RSpec.describe")] as const,
    );
    const analysis = (await projectOf({ ...SHOP, ...Object.fromEntries(specs) })).analysisOf("app/ask.rb");
    assert.equal(analysis.explain().comparisons[0].verdict, "same");
    assert.deepEqual(
      analysis.subjects().filter((it) => it.startsWith("/app/spec/")),
      [],
    );
  });

  it("are loaded where `describe` may be the module's own", async () => {
    const check = (await projectOf({ ...SHOP, "lib/lists.rb": spec("describe", "  extend Steps\n") })).checkOf(
      "app/ask.rb",
    );
    check.findings();
    assert.ok(check.subjects().includes("/app/lib/lists.rb"));
  });
});
