import assert from "node:assert/strict";
import type { Diagram } from "../../server/src/views/diagram-data";
import { projectOf } from "../project/harness";
import { plain } from "./sample";

const CONFIG = `class Config
  DEFAULTS = { tags: [] }
  SPARE = DEFAULTS
  OTHER = [1]
  TWIN = OTHER
  DEFAULTS[:size] = 3
  @secret = [[1], [2]]
  def self.defaults = DEFAULTS
  def self.copy = DEFAULTS.dup
  def self.cache = (@cache ||= [])
  def self.tidy(list)
    same = list
    same.sort!
    p same.equal?(list)
    list
  end
  def self.lend(list)
    mine = list
    yield mine
  end
  def self.visit(guest, gift)
    theirs = gift
    guest.take(theirs)
  end
end
`;

/** Each keeps the code's lines where they are, from line 2. */
const WAYS_TO_REACH: Record<string, (code: string) => string> = {
  "a script that requires it": (code) => `require_relative "config"\n${code}\n`,
  "a script that autoloads it": (code) => `\n${code}\n`,
  "a library's method": (code) => `class User; def go\n${code}\nend; end\n`,
};

async function open(marked: string, others: Record<string, string> = { "config.rb": CONFIG }) {
  const { analysisOf } = await projectOf({ ...others, "main.rb": marked.replace("‸", "") });
  const analysis = analysisOf("main.rb");
  const cursor = marked.indexOf("‸");
  const hover = () => {
    const found = analysis.hover(cursor);
    return found ? [found.headline, ...found.details].map((line) => plain(line).replace(/ [①-⑳]/, "")) : [];
  };
  const hints = () => analysis.hints().map(({ offset, label }) => `${analysis.lines.lineOf(offset)}: ${label}`);
  const diagram = () => analysis.diagram({ at: "offset", offset: cursor }) ?? assert.fail("no diagram");
  return { analysis, cursor, hover, hints, diagram };
}

const namesIn = ({ frames }: Diagram) => frames.map(({ slots }) => slots.map(({ label }) => label).join(" "));

for (const [way, wrap] of Object.entries(WAYS_TO_REACH)) {
  describe(`views of another file, from ${way}`, () => {
    it("link to where an object was made and changed, and name only the constant that was used", async () => {
      const { analysis, cursor, hover } = await open(wrap("‸opts = Config.defaults"));
      assert.deepEqual(hover(), [
        "opts → Hash, made at config.rb:2",
        "Same object as Config::DEFAULTS",
        "Changed at config.rb:6 by DEFAULTS[:size] =",
      ]);
      assert.deepEqual(analysis.hover(cursor)?.headline.at(-1), {
        link: "config.rb:2",
        to: { start: cursor, end: cursor + "opts".length },
        elsewhere: { path: "/app/config.rb", line: 2, column: 14, endLine: 2, endColumn: 26 },
      });
    });

    it("show a helper's change at our call", async () => {
      const { hover, hints } = await open(wrap("‸names = [2, 1]\nConfig.tidy(names)"));
      assert.equal(hover().at(-1), "Changed on line 3 by Config.tidy(names) (see config.rb:13)");
      assert.deepEqual(hints(), ["3: changes names"]);
    });

    it("say what a copy of a constant shares", async () => {
      const { hover } = await open(wrap("‸mine = Config.copy"));
      assert.match(hover().join("\n"), /^A shallow copy of DEFAULTS; (still shares|may still share) \[:tags\]$/m);
    });

    it("hint at a change that reaches a constant", async () => {
      const { hints } = await open(wrap("list = Config::OTHER\nlist << 2"));
      assert.deepEqual(hints(), ["2: same object as Config::OTHER", "3: also changes Config::OTHER"]);
    });

    it("light only our own names", async () => {
      const { analysis, cursor } = await open(wrap("‸names = [2, 1]\nConfig.lend(names) { |lent| lent << 3 }"));
      const { same = [], maybe = [] } = analysis.highlights(cursor) ?? {};
      const lit = [...same, ...maybe].map(({ start, end }) => analysis.text.slice(start, end));
      assert.deepEqual(lit, ["names", "names", "lent", "lent"]);
    });

    it("explain only our own lines", async () => {
      const { analysis } = await open(wrap("a = [2, 1]\nb = Config.tidy(a)\np a.equal?(b)"));
      const { statements, comparisons } = analysis.explain();
      assert.deepEqual(
        { statements, comparisons },
        {
          statements: [{ line: 4, same: [["a", "b"]], maybe: [] }],
          comparisons: [{ line: 4, column: 3, verdict: "same" }],
        },
      );
    });

    it("take a call for one step, and draw no frame of the other file", async () => {
      const { analysis, diagram } = await open(
        wrap("a = [2, 1]\nConfig.tidy(a)\nb = Config.lend(a) do |lent|\n  ‸lent << 3\nend"),
      );
      const { run, count } = diagram().step;
      const steps = Array.from({ length: count }, (_, index) => analysis.diagram({ at: "step", run, index })?.step);
      assert.deepEqual(
        steps.map((step) => step?.line).filter((line) => line !== 1),
        [2, 3, 4, 5, 4],
      );
      assert.match(steps.find((step) => step?.line === 3)?.caption ?? "", /changed; `a` sees it/);
      assert.match(namesIn(diagram()).join(" | "), /^(self )?a \| lent( return value)?$/);
    });

    it("draw the constant that a copy shares with, and nothing else that was loaded", async () => {
      const diagram = (await open(wrap("‸mine = Config.copy"))).diagram();
      assert.equal(namesIn(diagram)[0], "Config::DEFAULTS");
      const made = diagram.objects.filter(({ madeElsewhere }) => madeElsewhere);
      assert.deepEqual(
        made.map(({ title, madeElsewhere, madeAt, change }) => [title, madeElsewhere?.line, madeAt, change]),
        [
          ["Hash", 2, null, null],
          ["Hash", 9, null, "made"],
          ["Array", 2, null, null],
        ],
      );
    });

    it("draw a class with the place of its declaration, not of its first use", async () => {
      const { objects } = (await open(wrap("‸list = Config.cache"))).diagram();
      const { madeAt, madeElsewhere } = objects.find(({ title }) => title === "class Config") ?? assert.fail();
      assert.deepEqual([madeAt, madeElsewhere?.path, madeElsewhere?.line], [null, "/app/config.rb", 1]);
    });

    it("say in a caption that a class's constant sees a change inside it", async () => {
      const others = {
        "config.rb": "class Config\n  DEFAULTS = { tags: [] }.freeze\n  def self.copy = DEFAULTS.dup\nend\n",
      };
      const { step } = (await open(wrap("mine = Config.copy\n‸mine[:tags] << 1"), others)).diagram();
      assert.match(step.caption, /`mine\[:tags\]` and `Config::DEFAULTS\[:tags\]` see it/);
    });

    it("draw only the variables of a class that we use", async () => {
      const { objects } = (await open(wrap("‸list = Config.cache"))).diagram();
      const labels = objects.find(({ title }) => title === "class Config")?.slots.map(({ label }) => label);
      assert.deepEqual(labels, ["@cache"]);
    });
  });
}

describe("views of code that another file calls", () => {
  it("name the caller's argument with its place, and none of its variables", async () => {
    const { hover, diagram } = await open(`require_relative "config"
class Guest
  def take(‸item) = item.size
end
Config.visit(Guest.new, [1])
`);
    assert.match(hover().join("\n"), /From theirs at config\.rb:23$/m);
    assert.doesNotMatch(hover().join("\n"), /caller knows/);
    assert.deepEqual(
      diagram().frames.map(({ title }) => title),
      ["Guest#take"],
    );
  });
});

describe("the hover on another file's constant", () => {
  const others = { "shop.rb": "module Shop\n  RATES = [1]\nend\n" };

  it("does not take its shorter spelling for another name", async () => {
    const { hover } = await open("module Shop\n  def self.rates = Shop::RA‸TES\nend\n", others);
    assert.deepEqual(hover(), ["Shop::RATES → Array, made at shop.rb:2"]);
  });

  it("names a second constant of the same name", async () => {
    const { hover } = await open("class Till\n  RATES = Shop::RATES\n  def rates = RA‸TES\nend\n", others);
    assert.equal(hover()[1], "Same object as Shop::RATES");
  });
});

describe("views of a subclass", () => {
  it("know what a parent in another file put in an instance variable", async () => {
    const { hover, hints } = await open("class Child < Parent\n  def add(key)\n    ‸@groups[key] << 1\n  end\nend\n", {
      "parent.rb": "class Parent\n  def initialize\n    @groups = Hash.new([])\n  end\nend\n",
    });
    assert.match(hover()[0], /^@groups → Hash, made at parent\.rb:3/);
    assert.deepEqual(hints(), ["3: may change the hash's default"]);
  });
});

describe("hints at a call into another file", () => {
  it("leave out a cache that it may fill", async () => {
    const { hints } = await open("def show(user, list)\n  Page.title(user)\n  Page.order(list)\nend\n", {
      "page.rb": `class Page
  def self.title(user)
    user.titles << "x" if user.titles.empty?
  end
  def self.order(list) = list.sort!
end`,
    });
    assert.deepEqual(hints(), ["1: changes list", "3: may change list"]);
  });
});

describe("the diagram's constants", () => {
  const rows = `[${Array.from({ length: 30 }, (_, index) => `[${index}]`).join(", ")}]`;
  const table = { "table.rb": `module Table\n  ROWS = ${rows}.freeze\n  def self.fresh = ${rows}\nend\n` };

  it("are cut short where another file has filled them, and say so", async () => {
    const { objects } = (await open("‸p Table::ROWS\n", table)).diagram();
    assert.equal(objects.length, 17);
    assert.deepEqual([objects[0].slots.at(-1)?.label, objects[0].slots.at(-1)?.inline], ["…", "?"]);
  });

  it("give a question mark to a name that may be any of many objects in them", async () => {
    const { frames } = (await open("‸row = Table::ROWS[gets.to_i]\n", table)).diagram();
    const [row] = frames.at(-1)?.slots ?? [];
    assert.deepEqual([row.label, row.inline, row.targets], ["row", "nil or ?", []]);
  });

  it("leave room for all that a script's own call makes", async () => {
    assert.equal((await open("‸rows = Table.fresh\n", table)).diagram().objects.length, 31);
  });

  it("keep two of one name apart", async () => {
    const { diagram } = await open("a = A::LIST\n‸b = B::LIST\np a, b\n", {
      "a.rb": "module A\n  LIST = []\nend\n",
      "b.rb": "module B\n  LIST = []\nend\n",
    });
    assert.deepEqual(namesIn(diagram()), ["A::LIST B::LIST", "a b"]);
  });
});
