import assert from "node:assert/strict";
import { hoverLines as hover } from "./sample";

const STARS = `class Star
  attr_accessor :name
end
altair = Star.new
polaris = altair
stars = [altair]
brightest = ARGV.empty? ? altair : Star.new
polaris.name = "Polaris"
`;

describe("hover", () => {
  it("names the object, its other names, and where it was made and changed", async () => {
    assert.deepEqual(await hover(`${STARS}ve‸ga = altair\n`), [
      "vega → Star ①, made on line 4",
      "Same object as altair (line 4), polaris (line 5), stars[0]",
      "May be the same as brightest (see line 7)",
      "Changed on line 8 by polaris.name =",
    ]);
  });

  it("does not call it the caller's object where it may be another", async () => {
    const lines = await hover("def label(name)\n  te‸xt = name.to_s\nend\n");
    assert.equal(lines?.[0], "text → the caller's object ①, passed as name, or something from other code");
  });

  it("does not trace a string that Ruby keeps to the first code that asked for it", async () => {
    const lines = await hover("first = nil.to_s\nsec‸ond = nil.to_s\n");
    assert.equal(lines?.[0], "second → String ①, frozen, kept by Ruby");
  });

  it("tells of names that the object gets later", async () => {
    assert.deepEqual((await hover("‸a = []\nb = a\n"))?.slice(1), ["Later also named b (line 2)"]);
  });

  it("says that an unshared object is unshared", async () => {
    assert.deepEqual(await hover("a = []\nb = []\np ‸b\n"), [
      "b → Array ②, made on line 2",
      "Not shared: nothing else refers to it here.",
    ]);
  });

  it("does not call an object unshared that a collection or a closure holds", async () => {
    assert.equal((await hover("a = []\nset = Set[a]\np ‸a\n"))?.[1], "May be inside set");
    assert.deepEqual((await hover("a = []\ndeep = [[[[[a]]]]]\np ‸a\n"))?.slice(1), []);
    const closed = "def keep(x) = -> { x }\na = []\nf = keep(a)\np ‸a\n";
    assert.deepEqual((await hover(closed))?.slice(1), []);
  });

  it("tells of a change inside the object, at the call that asked for it", async () => {
    const lines = await hover(
      "class Bag\n  def initialize = @all = []\n  def add(x) = @all << x\nend\n‸b = Bag.new\nb.add(1)\n",
    );
    assert.equal(lines?.at(-1), "Changed inside on line 6 by b.add(1)");
  });

  it("says that a number cannot change", async () => {
    assert.deepEqual(await hover("a = 3\n‸b = a\n"), ["b → 3", "It cannot change, so sharing it is harmless."]);
  });

  it("names what a copy still shares, leaving out what is frozen or immediate", async () => {
    const lines = await hover('a = { tags: [], size: 1, name: "n".freeze }\n‸b = a.dup\n');
    assert.ok(lines?.includes("A shallow copy of a; still shares [:tags]"), String(lines));
  });

  it("names the arguments that a parameter was given", async () => {
    const lines = await hover('def tidy(‸text)\n  text.strip!\nend\ntitle = +" a"\ntidy(title)\n');
    assert.match(String(lines), /caller's own object, not a copy\. From title on line 5/);
    assert.match(String(lines), /The caller knows it as title/);
  });

  it("does not call a default value the caller's object", async () => {
    assert.doesNotMatch(String(await hover("def add(‸list = [])\n  list << 1\nend\nadd\n")), /caller/);
  });

  it("works in a method that nobody calls", async () => {
    const lines = await hover("class A\n  def f(list)\n    ‸same = list\n  end\nend\n");
    assert.match(lines?.[0] ?? "", /^same → the caller's object ., passed as list$/);
    assert.equal(lines?.[1], "Same object as list (line 2)");
  });

  it("says only maybe once unseen code could have changed a slot", async () => {
    const lines = await hover("a = []\nbox = [a]\nh = { k: a }\nmystery(h)\np ‸a\n");
    assert.ok(lines?.includes("Same object as box[0]"), String(lines));
  });

  it("says only maybe of what holds for one call and not another", async () => {
    const lines = await hover("def f(a, b)\n  p ‸a\nend\nx = []\nf(x, x)\nf(x, [])\n");
    assert.ok(lines?.includes("May be the same as b (see line 1)"), String(lines));
    assert.doesNotMatch(String(lines), /Same object/);
  });

  for (const [kind, code, expected] of [
    ["an index", "a = []\nh = { k: a }\np h[:‸k]", "Same object as a (line 1)"],
    ["a reader", "S = Struct.new(:x)\na = []\ns = S.new(a)\np s.‸x", "Same object as a (line 2)"],
    ["an instance variable", "a = []\n@b = a\np @‸b", "Same object as a (line 1)"],
    ["a global", "a = []\n$b = a\np $‸b", "Same object as a (line 1)"],
    ["a constant", "a = []\nB = a\np ‸B", "Same object as a (line 1)"],
    ["a class variable", "class K\n  a = []\n  @@b = a\n  p @@‸b\nend", "Same object as a (line 2)"],
    ["a nested constant", "module M\n  B = []\nend\n‸a = M::B", "Same object as M::B"],
    ["self", "me = self\np se‸lf", "Same object as me (line 1)"],
  ]) {
    it(`works on ${kind}`, async () => {
      assert.equal((await hover(code))?.[1], expected);
    });
  }

  it("leaves class names, keywords and unknown calls to other extensions", async () => {
    for (const code of ["a = Arr‸ay.new", "i‸f true then 1 end", "def f(a) = a.fro‸b", "p Else‸where"]) {
      assert.equal(await hover(code), null, code);
    }
  });
});
