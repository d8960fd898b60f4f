import assert from "node:assert/strict";
import type { RubyParser } from "../../server/src/syntax/parser";
import { Analysis } from "../../server/src/views/analysis";
import { loadParser } from "../../server/src/workspace/load-parser";
import { programsIn } from "./views";

const HALF_TYPED = ["x = [1,", "f(x", 'x = "abc', 'x = "#{a', "x = {a:", "if x", "x.each do |y|", "x.each { |", "]"];

const FAULT = "h = Hash.new([])\n    other = h\n    other[:a] << 1\n    p h[:b], other";
const SURROUNDINGS: Record<string, (typed: string) => string> = {
  "a class": (typed) =>
    `class A\n  def first\n    ${FAULT}\n  end\n\n  def typing(x)\n    ${typed}\n  end\n\n  def last\n    ${FAULT}\n  end\nend\n`,
  "a script's method": (typed) =>
    `${FAULT}\n\ndef typing(x)\n  ${typed}\nend\n\ntyping(1)\n${FAULT}\n`.replaceAll("\n    ", "\n"),
  "a script's top level": (typed) => `${FAULT}\nx = rand\n${typed}\np 0\n${FAULT}\n`.replaceAll("\n    ", "\n"),
};

/** In each, what has yet to be typed decides whether there is a fault. */
const MISLEADING: Record<string, string> = {
  "an unfinished literal": "node = [1]\nseen = {\nseen[node] = true\nnode << 2\np seen[node]\n",
  "unfinished arguments": `class Tag
  def initialize(name) = @name = name
end
tag = Tag.new(
html = tag.to_s
html.prepend("<")
`,
  "an unfinished block": "lists = Hash.new([])\nlists.each_key { |key| p 1 }\nARGV.each { |key| lists[key] << 0\n",
  "contents that broken text has blurred": 'a = +"x"\nb = +"\np [a, nil].compact!.first\n',
  "an unfinished rescue": "begin\n  [].freeze << 1\nrescue FrozenE",
  "a hash that a broken method fills": `class Shelves
  def initialize = @all = Hash.new([])

  def add(label, item)
    @all[label] += [item
  end
end
`,
  "a cursor that a broken method moves": `class Outline
  attr_reader :root

  def initialize
    @root = @current = []
  end

  def add(item)
    @current << item
  end

  def descend
    @current << (child = []
    @current = child
  end
end
outline = Outline.new
outline.add(1)
p outline.root
`,
  "a class attribute that a broken method copies": `class Report
  class_attribute :columns, default: []

  def self.own_columns
    self.columns = columns.map { |it
  end
end
class Sales < Report
  own_columns
  columns << :total
end
`,
  "a class attribute that a broken hook copies": `class Report
  class_attribute :columns, default: []

  def self.inherited(child)
    child.columns = columns.dup(
  end
end
class Sales < Report
  columns << :total
end
`,
  "a copy whose initialize_copy is half typed": `class Query
  attr_reader :filters

  def initialize
    @filters = []
  end

  de
    @filters = @filters.dup
  end
end
base = Query.new
copy = base.dup
copy.filters << 1
p base.filters, copy.filters
`,
};

describe("broken code", () => {
  let parser: RubyParser;
  before(async () => (parser = await loadParser()));

  const hasSyntaxError = (analysis: Analysis) => analysis.problems().some(({ kind }) => kind === "syntax");
  const alarms = (analysis: Analysis) =>
    analysis
      .findings()
      .filter(({ severity }) => severity === "warning" || severity === "error")
      .map(({ rule, span }) => `${analysis.lines.lineOf(span.start)}: ${rule}`);
  const hints = (analysis: Analysis) =>
    analysis.hints().map(({ offset, label }) => `${analysis.lines.lineOf(offset)}: ${label}`);

  for (const [place, around] of Object.entries(SURROUNDINGS)) {
    it(`leaves the hints and warnings around it in ${place}`, () => {
      const sound = new Analysis(parser, around("nil"));
      assert.equal(alarms(sound).length, 2);
      assert.ok(hints(sound).length >= 4);
      for (const typed of HALF_TYPED) {
        const broken = new Analysis(parser, around(typed));
        assert.ok(hasSyntaxError(broken), typed);
        assert.deepEqual([typed, alarms(broken), hints(broken)], [typed, alarms(sound), hints(sound)]);
      }
    });
  }

  for (const [what, text] of Object.entries(MISLEADING)) {
    it(`draws no warning from ${what}`, () => {
      const analysis = new Analysis(parser, text);
      assert.ok(hasSyntaxError(analysis));
      assert.deepEqual(alarms(analysis), []);
    });
  }

  for (const [name, text] of programsIn("test/fixtures/cases", ".ok.rb")) {
    it(`draws no warning while any line of ${name} is half typed`, () => {
      const allowed = alarms(new Analysis(parser, text));
      let brokenTexts = 0;
      const falseAlarms = [];
      for (const { 0: mark, index } of text.matchAll(/[.([{,="]|<<|\bdo\b/g)) {
        const typed = text.slice(0, index + mark.length);
        const broken = typed + text.slice(typed.length).replace(/.*/, "");
        // What happens to be valid Ruby is another program, which may deserve a warning.
        if (parser.parse(broken).errors.length === 0) continue;
        brokenTexts++;
        const added = alarms(new Analysis(parser, broken)).filter((alarm) => !allowed.includes(alarm));
        if (added.length > 0) falseAlarms.push(`${typed.split("\n").at(-1)} → ${added.join(", ")}`);
      }
      assert.ok(brokenTexts > 0);
      assert.deepEqual(falseAlarms, []);
    });
  }
});
