import assert from "node:assert/strict";
import { scratchFolder } from "../workspace/scratch-folder";
import { SORTER } from "../workspace/shop-project";
import { aliascope } from "./command";

const DESK = `class Desk
  SEEN = []
  def initialize = @items = []
  def book(options)
    options[:at] = 1
    @last = options
    SEEN << 1
    options
  end
  def rank(list) = Sorter.ranked(list)
  def add(item) = @items << item
  def self.seen = SEEN
end
`;

describe("aliascope effects and changes", () => {
  const project = scratchFolder({
    "app/a.rb": "class Clerk\n  def tidy\n    Sorter.ranked(Desk.seen)\n  end\nend\n",
    "lib/desk.rb": DESK,
    "lib/sorter.rb": SORTER,
  });
  const json = (...args: string[]) => JSON.parse(aliascope(project, [...args, "--format", "json"]).stdout);
  const places = (all: { path: string; line: number }[]) => all.map(({ path, line }) => `${path}:${line}`);

  it("effects gives each method's as JSON, following callees into an indexed folder", () => {
    const { version, methods } = json("effects", "lib/desk.rb", "--index", "lib");
    const [, { parameters, ...book }, rank] = methods;
    assert.deepEqual(
      [version, { ...book, changes: book.changes.sort() }],
      [1, { name: "Desk#book", line: 4, changes: ["@last", "Desk::SEEN"], returns: [{ kind: "same", of: "options" }] }],
    );
    const [{ name, effect, keptIn, at }] = parameters;
    assert.deepEqual([name, effect, keptIn, places(at)], ["options", "changes", ["@last"], ["lib/desk.rb:5"]]);
    assert.deepEqual(
      [rank.parameters[0].effect, places(rank.parameters[0].at)],
      ["changes", ["lib/desk.rb:10", "lib/sorter.rb:3"]],
    );
  });

  it("effects says in text what it knows, and what it does not", () => {
    const { status, stdout } = aliascope(project, ["effects", "lib/desk.rb"]);
    assert.equal(status, 0);
    assert.match(stdout, /^Desk#book {2}lib\/desk\.rb:4\n {2}changes options \(line 5\), and keeps it in @last\n/m);
    assert.match(stdout, /^Desk#rank .*\n {2}has an unknown effect on list\n/m);
  });

  it("changes lists the places, and the way that the object takes to each", () => {
    const { version, sites } = json("changes", "Desk::SEEN");
    assert.deepEqual([version, places(sites)], [1, ["lib/desk.rb:7", "lib/sorter.rb:3"]]);
    assert.ok(places(sites[1].through).includes("app/a.rb:3"));
    const { stdout } = aliascope(project, ["changes", "Desk#@items", "lib"]);
    assert.equal(stdout, "lib/desk.rb:11:19: `<<` in Desk#add\n\n1 place may change Desk#@items.\n");
  });

  it("changes fails for a name that the files do not have", () => {
    const { status, stdout, stderr } = aliascope(project, ["changes", "Desk::GONE"]);
    assert.deepEqual([status, stdout, stderr.includes("found no `Desk::GONE`")], [2, "", true]);
  });
});
