// In CRuby, each path that a hover or a hint calls the same object evaluates to it, and each value shown is the real one.

import assert from "node:assert/strict";
import fc from "fast-check";
import { languageFixtures, readsInput } from "../truth/fixtures";
import { asUncalledMethod, conditions, INPUTS, MODES, OUTSIDE, programs } from "../truth/generator/programs";
import { checkWords, claimsIn } from "./words-check";

/** `WORDS=200` looks further, and at every fixture. */
const PROGRAMS = Number(process.env.WORDS ?? 6);

const TRAPS = `module Settings
  @limits = { rows: 10 }
  kept = @limits
  p kept, @limits
end
class Basket
  attr_reader :shown
  def initialize = (@shown, @hidden, @copied, @secret = [1], [2], [3], [4])
  def copied = @copied.dup
  def all = [@shown, @hidden, @copied, @secret]
  def drain
    taken, @hidden = @hidden, nil
    taken
  end
  private
  attr_reader :secret
end
basket = Basket.new
shown, hidden, copied, secret = basket.all
p shown, hidden, copied, secret, basket.drain
older, newer = [1], [2]
newer, older = older, newer
first = older; older = []
twice, twice = older, newer
p older, newer, first
`;

describe("the words of hovers and hints", () => {
  for (const hiding of [
    "private attr_reader :secret",
    "private attr_accessor :other, :secret",
    "attr_reader :secret\n  private [:secret]",
    "protected attr_reader :secret",
    "attr_reader :secret\n  private :secret",
  ]) {
    it(`name no reader after \`${hiding.replace("\n ", ";")}\``, async () => {
      const source = TRAPS.replace("private\n  attr_reader :secret", hiding);
      assert.notEqual(source, TRAPS);
      assert.deepEqual((await checkWords(source, await claimsIn(source))).wrong, []);
    });
  }

  it("hold for swaps, and for fields with no plain reader", async () => {
    const { wrong, checked } = await checkWords(TRAPS, await claimsIn(TRAPS));
    assert.deepEqual(wrong, []);
    assert.ok(checked > 20, `only ${checked} claims were reached`);
  });

  it("are refuted where they are false", async () => {
    const source = "a = [1]\nb = [1]\np a\n";
    const after = { start: source.lastIndexOf("a"), end: source.length - 1 };
    const says = [{ sameAs: "b" }, { sameAs: "a.limits" }, { isOneOf: ["[2]"] }, { sameAs: "a" }];
    const { wrong } = await checkWords(
      source,
      says.map((it) => ({ after, subject: null, says: it })),
    );
    assert.deepEqual(
      wrong.map((text) => text.split("but that ")[1]),
      ["is another object", "raises", "is [1]"],
    );
  });

  for (const mode of MODES) {
    it(`hold in generated programs: ${mode}`, async () => {
      let total = 0;
      for (let seed = 1; seed <= PROGRAMS; seed++) {
        const [written] = fc.sample(programs(mode), { seed, numRuns: 1 });
        const source = mode === "uncalled" ? asUncalledMethod(written) : written;
        const { wrong, checked } = await checkWords(source, await claimsIn(source), conditions(mode));
        assert.deepEqual(wrong, [], `seed ${seed}\n${source}\n${wrong.join("\n")}`);
        total += checked;
      }
      assert.ok(total > PROGRAMS, `only ${total} claims were reached`);
    });
  }

  it("hold in the language fixtures", async () => {
    const all = languageFixtures();
    const stride = Math.ceil(all.length / PROGRAMS);
    const faults: string[] = [];
    for (const { name, source } of all.filter((_, index) => index % stride === 0)) {
      const options = readsInput(source) ? { inputs: INPUTS, prelude: OUTSIDE } : {};
      const { wrong } = await checkWords(source, await claimsIn(source), options);
      faults.push(...wrong.map((text) => `${name}: ${text}`));
    }
    assert.deepEqual(faults, []);
  });
});
