import assert from "node:assert/strict";
import { MAX_CHARACTERS, MAX_NESTING, MAX_WORDS_AND_SIGNS } from "../../server/src/syntax/limits";
import { aliascope, checkJson } from "../cli/command";
import { BUG, scratchFolder } from "../workspace/scratch-folder";

const times = (count: number, make: (n: number) => string) => Array.from({ length: count }, (_, n) => make(n)).join("");
const nested = (depth: number, open: string, inside: string, close: string) =>
  `${open.repeat(depth)}${inside}${close.repeat(depth)}\n`;

/** What a run would never finish, or not soon. */
const COSTLY: Record<string, string> = {
  "an endless loop": "all = []\nloop do\n  all << [all.last]\nend\n",
  "an endless while": "n = 0\nwhile true\n  n += 1\nend\n",
  "a long count": "all = []\n(10**9).times { |n| all << [n] }\n",
  "nested loops": `all = []\n${nested(12, "9.times do\n", "all << []\n", "end\n")}`,
  "endless recursion": "def down(list) = down([list])\ndown([])\n",
  "mutual recursion": "def ping(a) = pong([a])\ndef pong(a) = ping(a.dup)\nping([])\n",
  "branching recursion": "def fib(n) = n < 2 ? n : fib(n - 1) + fib(n - 2)\np fib(90)\n",
  "calls that double": `${times(40, (n) => `def f${n}(a) = [f${n + 1}(a), f${n + 1}(a)]\n`)}def f40(a) = a\nf0([])\n`,
  "a lambda that makes the next": "def later(n) = -> { later(n + 1) }\nlater(0)\n",
  "a lambda that makes two more": "def fork_later(n) = [-> { fork_later(n) }, -> { fork_later(-n) }]\nfork_later(1)\n",
  "a fixed-point combinator":
    "fix = ->(f) { ->(x) { x.(x) }.(->(x) { f.(->(v) { x.(x).(v) }) }) }\nfix.(->(r) { ->(n) { n == 0 ? 1 : r.(n - 1) } }).(gets.to_i)\n",
  "a billion arrays": "rows = Array.new(10**9) { [] }\n",
  "a billion slots": "rows = [[]] * 10**9\nfar = []\nfar[10**9] = rows\nall = (1..10**9).to_a\n",
  "a billion characters": 'text = "x" * 10**9\nwide = "x".ljust(10**9)\n',
  "a huge number": "p 10**10**9, 1 << 10**9\n",
  "a string that doubles": `text = +"x"\n${"text += text\n".repeat(100)}`,
  "an array that doubles": `all = [[]]\n${"all += all\n".repeat(100)}`,
  "a tree that doubles": `all = []\n${"all = [all, all]\n".repeat(100)}p all.flatten, all == all.dup, all.hash\n`,
  "an array that holds itself": "all = []\nall << all\np all, all == [all], Marshal.load(Marshal.dump(all))\n",
  "a pattern that backtracks": `p "${"a".repeat(60)}!".match?(/\\A(a+)+\\z/), "${"a".repeat(60)}!".sub(/(a*)*b/, "")\n`,
  "200 unknown branches": `a = []\nb = []\n${times(200, (n) => `if ARGV[${n}] then a = [b] else b = [a] end\n`)}`,
  "300 elsifs": `a = if ARGV[0] then []\n${times(300, (n) => `elsif ARGV[${n + 1}] then [${n}]\n`)}end\n`,
  "a chain of 300 calls": `a = [[]]${".dup.reverse.map { |x| x }".repeat(100)}\n`,
  "300 nested arrays": nested(300, "[", "", "]"),
  "100 nested blocks": nested(100, "ARGV.each do |x|\n", "p x\n", "end\n"),
  "30 nested rescues": nested(30, "begin\n", "gets\n", "rescue\nretry if gets\nensure\ngets\nend\n"),
};

const method = (name: string, body: string) => `def ${name}\n${body}end\n`;
const PLACES: Record<string, (code: string) => string> = {
  "at the top level": (code) => code + BUG,
  "in the next method": (code) => method("costly", code) + method("faulty", BUG),
  "in the same method": (code) => method("costly", code + BUG),
};

describe("the limits", () => {
  it("leave room for a deep nest of a framework's blocks", () => {
    const spec = `module Shop\n${nested(30, 'context "a" do\n', BUG, "end\n")}end\n`;
    const { report, findings } = checkJson(scratchFolder({ "spec.rb": spec }));
    assert.deepEqual([report.problems, findings.length], [[], 1]);
  });

  for (const [place, around] of Object.entries(PLACES)) {
    describe(`a fault is still found ${place}`, () => {
      let run: ReturnType<typeof checkJson>;
      before(() => {
        const files = Object.entries(COSTLY).map(([name, code]) => [`${name}.rb`, around(code)]);
        run = checkJson(scratchFolder(Object.fromEntries(files)));
      });
      for (const [name, code] of Object.entries(COSTLY)) {
        // What follows these in their own method never runs.
        if (place === "in the same method" && /endless (loop|while)/.test(name)) continue;
        it(`after ${name}`, () => {
          const ofFile = ({ path }) => path === `${name}.rb`;
          const line = around(code).split("\n").indexOf("h[:a] << 1") + 1;
          assert.deepEqual(
            run.report.problems.filter(ofFile).filter(({ kind }) => kind !== "budget"),
            [],
          );
          assert.deepEqual(
            run.findings.filter(ofFile).map((finding) => finding.line),
            [line],
          );
        });
      }
    });
  }

  it("claim nothing that a skipped statement could have undone", () => {
    const nest = nested(20, "while gets\n", "all << []\ntwo = []\n", "end\n");
    const after = "three = one\np one.equal?(two)\np one.equal?(three)\n";
    const folder = scratchFolder({ "a.rb": method("costly", `all = []\none = two = []\n${nest}${after}`) });
    const { comparisons } = JSON.parse(aliascope(folder, ["explain", "--format", "json", "a.rb"]).stdout);
    assert.match(comparisons.map(({ verdict }) => verdict).join(), /^(maybe|unknown),(same|maybe)$/);
    assert.match(checkJson(folder).report.problems[0].message, /line 4 is too intricate/);
  });

  it("leave room for a file of 20,000 lines", () => {
    const methods = times(4000, (n) => `  def m${n}(a)\n    @list = [a, ${n}]\n    m${n + 1}(@list)\n  end\n\n`);
    const { places, report } = checkJson(
      scratchFolder({ "a.rb": `class Big\n${methods}${method("faulty", BUG)}end\n` }),
    );
    assert.deepEqual([places, report.problems], [["a.rb:20004:1"], []]);
  });

  it("bound the views as well", () => {
    const costly = ["a long count", "a billion slots", "a tree that doubles", "200 unknown branches"];
    const folder = scratchFolder({
      "a.rb": `${costly.map((name) => COSTLY[name]).join("")}one = []\ntwo = one\np one.equal?(two)\n`,
    });
    const explained = aliascope(folder, ["explain", "--format", "json", "a.rb"]);
    assert.deepEqual([explained.status, explained.stderr], [0, ""]);
    assert.equal(JSON.parse(explained.stdout).comparisons.at(-1).verdict, "same");
    assert.match(aliascope(folder, ["explain", "a.rb"]).stdout, /two = one +.*same object as one/);
    assert.match(aliascope(folder, ["heap", "--format", "mermaid", "a.rb"]).stdout, /^flowchart/m);
  });

  it("refuse a file past them by name and reason, and the other files are still checked", () => {
    const tooDeep = /nested more than 1,000 levels/;
    const refused: Record<string, [string, RegExp]> = {
      "blocks.rb": [nested(MAX_NESTING, "f do\n", "", "end\n"), tooDeep],
      "brackets.rb": [nested(100_000, "[", "", "]"), tooDeep],
      "chain.rb": [`a${".b".repeat(50_000)}\n`, tooDeep],
      "dense.rb": ["a\n".repeat(MAX_WORDS_AND_SIGNS + 1), /more than 400,000 words and signs/],
      "elsifs.rb": [`if a\n${"elsif b\n".repeat(20_000)}end\n`, tooDeep],
      "large.rb": ["p 1\n".repeat(MAX_CHARACTERS / 4 + 1), /more than 3,000,000 characters/],
      "sum.rb": [`1${" + 1".repeat(50_000)}\n`, tooDeep],
    };
    const files = Object.fromEntries(Object.entries(refused).map(([name, [text]]) => [name, text]));
    const { status, places, report } = checkJson(scratchFolder({ "a.rb": BUG, ...files, "z.rb": BUG }));
    assert.deepEqual([status, places], [2, ["a.rb:2:1", "z.rb:2:1"]]);
    assert.deepEqual(
      report.problems.map(({ path }) => path),
      Object.keys(refused),
    );
    for (const { path, kind, message } of report.problems) {
      assert.equal(kind, "limit");
      assert.match(message, refused[path][1]);
    }
  });
});
