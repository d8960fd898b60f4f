// Every sentence of a finding is a claim: it is true, or says "may".

import assert from "node:assert/strict";
import { findingsOf, fixturesIn } from "./harness";

const messagesOf = async (source: string) => (await findingsOf(source)).map(({ message }) => message);

describe("code that only looks like a fault", () => {
  for (const { name, source } of fixturesIn("quiet"))
    it(`${name} gets not even a hint`, async () => assert.deepEqual(await messagesOf(source), []));
});

describe("a finding", () => {
  // Each program is judged with `LIST` as an array, and as something of unknown class.
  const programs = {
    "aliased-mutation": "a = LIST\nb = a\nb.unshift(0)\nputs a, b",
    "argument-mutation": "def head(list) = list.shift\na = LIST\nputs head(a), a",
    "shallow-copy-mutation": "def grow(rows)\n  mine = rows.dup\n  mine[0].push(2)\n  puts rows\nend\ngrow(LIST)",
    "mutation-during-iteration": "a = LIST\na.each { |row| a.shift }\nputs a",
    "discarded-result": "a = LIST\na.sort\nputs a",
    "bang-returns-nil": "a = LIST\nputs a.uniq!.size",
  };
  for (const [rule, program] of Object.entries(programs)) {
    const message = async (list: string) =>
      (await findingsOf(program.replace("LIST", list))).find((it) => it.rule === rule)?.message ?? assert.fail("none");

    it(`of ${rule} says "may" just where it rests on a guess at the class`, async () => {
      assert.match(await message("load_rows"), /\bmay\b/);
      assert.doesNotMatch(await message("[[1], [2]]"), /\bmay\b/);
    });
  }

  it("names the object that is seen to change", async () => {
    const source = 'name, version = *ARGV\nslug = version\nslug << "-x"\nputs name, version, slug';
    assert.deepEqual(await messagesOf(source), ["`slug` and `version` are one object, so this changes `version` too."]);
  });

  it("does not say that elements are skipped where they may only be struck out ahead", async () => {
    const [message] = await messagesOf("a = [2, 3, 4]\na.each { |n| a.delete(n * 2) }\nputs a");
    assert.match(message ?? "", /elements may be skipped/);
  });

  it("does not take a literal in a test's block for a default that the class made once", async () => {
    const source = `class Config
        def initialize(args)
          @options = args.last
          @options[:name] ||= :default
        end
      end

      class ConfigTest < TestCase
        test "has a name" do
          config = Config.new([{}])
          check config
        end
      end`;
    assert.deepEqual(
      (await findingsOf(source)).filter(({ rule }) => rule === "shared-state-mutation"),
      [],
    );
  });

  it("says that a rescued error is rescued", async () => {
    const [finding] = await findingsOf("a = [].freeze\nbegin\n  a << 1\nrescue\nend");
    assert.equal(finding?.severity, "information");
    assert.match(finding.message, /FrozenError, which is rescued\.$/);
  });
});
