// Hovers in real code: where a variable is set, what a method does, who changes a constant, and nothing that is false.

import assert from "node:assert/strict";
import { projectOf } from "../project/harness";
import { hoverLines, plain } from "./sample";

const inClass = async (body: string) =>
  (await hoverLines(`class Basket\n${body}\nend\n`))?.map((line) => line.replace(/ [①-⑳]/, ""));

async function inProject(marked: string, others: Record<string, string>) {
  const { analysisOf } = await projectOf({ ...others, "main.rb": marked.replace("‸", "") });
  const [analysis, cursor] = [analysisOf("main.rb"), marked.indexOf("‸")];
  const found = analysis.hover(cursor);
  return {
    analysis,
    cursor,
    lines: found ? [found.headline, ...found.details].map((line) => plain(line).replace(/ [①-⑳]/, "")) : [],
  };
}

describe("the hover's origin", () => {
  for (const [what, body, expected] of [
    [
      "a field that another method sets",
      "def initialize(items) = @source = items\ndef count = ‸@source.size",
      ["@source → an object, set to items on line 2, in initialize"],
    ],
    [
      "a field that this line sets",
      "def load(options) = ‸@ssl = options.ssl",
      ["@ssl → an object from options.ssl on line 2"],
    ],
    [
      "a field with a writer",
      "attr_writer :app\ndef reset = @app = nil\ndef go = ‸@app.call",
      ["@app → an object, set in 2 places", "Set by the writer app= on line 2", "Set to nil on line 3, in reset"],
    ],
    [
      "a field of the class, not of its instances",
      "def self.setup(x) = @a = x\ndef initialize(y) = @a = y\ndef self.go = ‸@a.call",
      ["@a → an object, set to x on line 2, in setup"],
    ],
    [
      "a local that took a field",
      "def initialize(x) = @run = x\ndef go\n‸app = @run\nmystery\nend",
      ["app → an object from @run", "@run is set to x on line 2, in initialize", "Same object as @run"],
    ],
    [
      "a local that a block sets further down",
      "def go(list)\nseen = false\nlist.each_thing do\np ‸seen\nseen = true\nend\nend",
      ["seen → an object, set in 2 places", "Set to false on line 3", "Set to true on line 6"],
    ],
    [
      "a field that this method has just set",
      "def reset = @a = nil\ndef go\n@a = []\nmystery\np ‸@a\nend",
      ["@a → Array, made on line 4, unless other code has replaced it"],
    ],
    [
      "a block's parameter",
      "def go(list) = list.each_thing { |‸item| item }",
      ["item → an object, given to the block by list.each_thing on line 2"],
    ],
    ["arithmetic", "def last(size)\n‸index = size - 1\nend", ["index → an object from size - 1 on line 3"]],
    [
      "a splat",
      "def use(*args) = @all << proc { build(*‸args) }",
      ["args → Array, made on line 2", "A new Array of the remaining arguments. What is in it is not copied."],
    ],
    [
      "a writer",
      "def go(uri, to) = uri.‸path = to",
      ["uri.path = is given the caller's object, passed as to", "Same object as to (line 2)"],
    ],
  ] as const) {
    it(`is told for ${what}`, async () => {
      assert.deepEqual(await inClass(body), expected);
    });
  }

  it("is found in a parent's file, and in a class that includes the module", async () => {
    const child = await inProject("class Child < Parent\n  def go = ‸@app.call\nend\n", {
      "parent.rb": "class Parent\n  def initialize(app) = @app = app\nend\n",
    });
    assert.deepEqual(child.lines, ["@app → an object, set to app at parent.rb:2, in initialize"]);
    const mixin = await inProject("module Helpers\n  def go = ‸@env.keys\nend\n", {
      "host.rb": "class Host\n  include Helpers\n  def initialize(env) = @env = env\nend\n",
    });
    assert.deepEqual(mixin.lines, ["@env → an object, set to env at host.rb:3, in initialize"]);
  });

  it("has one object number at most", async () => {
    assert.equal(
      (await hoverLines("‸a = gets ? [] :\n  {}\n"))?.[0],
      "a → Array, made on line 1, or Hash, made on line 2",
    );
  });

  it("is not the first of several equal frozen literals", async () => {
    const lines = await hoverLines('# frozen_string_literal: true\na = "x"\n‸b = "x"\n');
    assert.equal(lines?.[0], 'b → String ①, the frozen literal "x"');
  });

  it("is not told where it would only repeat the code", async () => {
    assert.equal(await inClass("def go = params[‸:id]"), undefined);
    assert.equal(await inClass("def go = ‸@unset.call"), undefined);
  });
});

describe("the hover's other names", () => {
  it("have no reader that the class lacks", async () => {
    const lines = await hoverLines(
      "class Bag\n  def initialize(all) = @all = all\nend\nlist = []\nbag = Bag.new(list)\np ‸list\n",
    );
    assert.equal(lines?.[1], "Same object as bag's @all");
    assert.doesNotMatch(String(await hoverLines("module Settings\n  ‸@limits = { rows: 10 }\nend\n")), /Settings/);
  });

  it("are those after the whole of a swap", async () => {
    assert.doesNotMatch(String(await inClass("def drain\n‸taken, @items = @items, nil\nend")), /Same object/);
  });

  it("come later only by code that can follow", async () => {
    const branches = (first: string, head: string) =>
      inClass(`def fill(${head}source)\nif source.nil?\n@items = [${first}source]\nelse\n@items = source\nend\nend`);
    assert.doesNotMatch(String(await branches("‸", "")), /named/);
    assert.match(String(await branches("", "‸")), /May later be named @items \(line 6\)/);
    assert.doesNotMatch(String(await inClass("def f(a)\nreturn ‸a if a.nil?\nb = a\nend")), /named/);
  });

  it("include no argument that goes to another parameter", async () => {
    assert.doesNotMatch(
      String(await inClass("def f(‸app = nil, **options) = app\ndef g(o) = f(**o)\ndef h(o) = send(:f, o)")),
      /From/,
    );
  });
});

describe("the hover's changes", () => {
  it("say may where the receiver is one of several", async () => {
    assert.equal(
      (await hoverLines("‸a = []\nb = gets ? a : []\nb << 1\n"))?.at(-1),
      "May be changed on line 3 by b << 1",
    );
  });

  it("leave out one that the object's class rules out", async () => {
    const lines = await inClass("def tag(x) = Array.wrap(x).prepend(:a)\ndef go\n‸post = Post.find(1)\ntag(post)\nend");
    assert.doesNotMatch(String(lines), /changed/i);
    const guarded = "def tag(x, on)\nx << :a if GUARD\nend\ndef go(on)\n‸post = Post.new\ntag(post, on)\nend";
    assert.doesNotMatch(String(await inClass(guarded.replace("GUARD", "x.is_a?(Array)"))), /changed/i);
    assert.match(String(await inClass(guarded.replace("GUARD", "on"))), /changed on line 3/);
  });

  const SHOP = {
    "sale.rb": "class Sale\n  def start = Shop::RATES.clear\n  def add(cart) = Shop.registry << cart\nend\n",
  };

  it("reach a constant's across the project", async () => {
    const { lines, analysis, cursor } = await inProject("module Shop\n  ‸RATES = [1]\nend\n", SHOP);
    assert.equal(lines.at(-1), "May be changed at sale.rb:2 by clear, in Sale#start");
    assert.deepEqual(analysis.changes(cursor), analysis.changes("Shop::RATES"));
    assert.deepEqual(
      analysis.changes(cursor)?.sites.map(({ path, line, column }) => [path, line, column]),
      [["/app/sale.rb", 2, 15]],
    );
  });

  it("reach those of class-level state, through its reader", async () => {
    const { lines } = await inProject("module Shop\n  def self.registry = ‸@registry ||= []\nend\n", SHOP);
    assert.equal(lines.at(-1), "May be changed at sale.rb:3 by <<, in Sale#add");
  });
});

describe("the hover on a method's name", () => {
  const NORMALIZE = "def normalize(options)\noptions.delete(:a)\noptions[:b] = 1\noptions\nend\n";
  for (const [what, body, expected] of [
    [
      "a change, at the def",
      NORMALIZE.replace("nor", "‸nor"),
      "normalize(options) changes options (lines 3, 4) and returns that same object",
    ],
    [
      "a change, at a call",
      `${NORMALIZE}def go(o) = ‸normalize(o)`,
      "normalize(options) changes options (lines 3, 4) and returns that same object",
    ],
    [
      "that it leaves its argument alone",
      "def ‸pair(item) = [item, 1]",
      "pair(item) leaves its argument alone, and returns a new object",
    ],
    ["what it keeps", "def ‸initialize(items) = @items = items", "initialize(items) keeps items in @items"],
    [
      "a result that may be nil",
      "def ‸check(list)\nlist if @on\nend",
      "check(list) leaves its argument alone, and may return list itself",
    ],
    ["nothing of an argument that it hands on", "def ‸send_on(list) = mystery(list)", undefined],
  ] as const) {
    it(`tells ${what}`, async () => {
      assert.equal((await inClass(body))?.[0], expected);
    });
  }
});

describe("the hover on an expression in a script", () => {
  for (const [code, expected] of [
    ["a = [1]\nb = a ‸+ [2]", "a + [2] → [1, 2]"],
    ["a = [1]\np a.‸size", "a.size → 1"],
    ["p [1, 2].‸map { |n| n * 2 }", "[1, 2].map { |n| n * 2 } → [2, 4]"],
    ['n = 2\ns = "‸x#{n}"', '"x#{n}" → "x2"'],
    ["[1, 2].each { |n| p n ‸* 2 }", "n * 2 → 2 or 4"],
  ]) {
    it(`gives the value of ${expected.split(" → ")[0]}`, async () => {
      assert.equal((await hoverLines(code))?.[0], expected);
    });
  }
});
