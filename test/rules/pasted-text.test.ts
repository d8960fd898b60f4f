// Pasted transcripts and typeset characters get a message that names the cause, and a fix after which CRuby runs them.

import assert from "node:assert/strict";
import { plainRuby } from "../../server/src/syntax/pasted";
import { Analysis } from "../../server/src/views/analysis";
import { applyEdits } from "../../server/src/workspace/edits";
import { loadParser } from "../../server/src/workspace/load-parser";
import { rubyWithThreads as ruby } from "./ruby";

async function pastedIn(text: string) {
  return new Analysis(await loadParser(), text).findings().filter(({ rule }) => rule === "pasted-text");
}

const transcript = (prompt: (line: number) => string) =>
  `${prompt(1)}a = [1]\n=> [1]\n${prompt(2)}puts "it's here"\nit's here\n=> nil\n${prompt(3)}a << 2\n=> [1, 2]\n`;

/** Each gives `[1, 2]`. */
const PASTED: Record<string, readonly [text: string, message: RegExp]> = {
  "irb's long prompt": [transcript((n) => `irb(main):00${n}:0> `), /^`irb\(main\):001:0>` is the prompt/],
  "irb's short prompt": [transcript((n) => `irb(main):00${n}> `), /prompt/],
  "irb's simple prompt": [transcript(() => ">> "), /^`>>` is the prompt/],
  "a bare irb prompt, which parses": ["irb> a = [1]\nirb> a << 2\n", /prompt/],
  "pry's prompt": [transcript((n) => `[${n}] pry(main)> `), /prompt/],
  "pry's prompt inside an object": [transcript((n) => `[${n}] pry(#<Cart>):1> `), /prompt/],
  "RVM's prompt": [transcript((n) => `3.2.2 :00${n} > `), /prompt/],
  "the Rails console": [
    `$ bin/rails c\nLoading development environment (Rails 8.0.1)\n${transcript(() => "shop(dev)> ")}`,
    /prompt/,
  ],
  "a debugger": [transcript(() => "(byebug) "), /prompt/],
  "Windows line ends": [transcript(() => ">> ").replaceAll("\n", "\r\n"), /prompt/],
  "no-break spaces after prompts": [transcript(() => ">>\u00a0"), /prompt/],
  "continued lines": [
    "irb(main):001:1* def both(a)\nirb(main):002:1*   [a, 2]\nirb(main):003:0> end\n=> :both\nirb(main):004:0> both(1)\n",
    /prompt/,
  ],
  "continued lines with no prompt": [">> def both(a)\n  [a, 2] if a\nend\n=> :both\n>> both(1)\n=> [1, 2]\n", /prompt/],
  "a result of several lines": [">> a = [1, 2]\n=> \n[1,\n 2]\n>> a\n=> [1,\n 2]\n", /prompt/],
  "code before and after": ["a = [1]\n>> a << 2\n=> [1, 2]\na.dup\n", /prompt/],
  "results with no prompts": ["a = [1]\n=> [1]\na << 2\n=> [1, 2]\n", /opens with `=>`/],
  "curly double quotes": ["[“a”.size, “a b”.split.size]", /^`“` is a curly quote/],
  "curly single quotes around an apostrophe": ["[1, ‘it’s’.size / 2]", /curly quote/],
  "curly quotes around an interpolation": ["n = 2\n[1, “#{n}”.to_i]", /curly quote/],
  "a plain apostrophe in curly quotes": ["a = “it's”\nb = “a”\n[b.size, a.size / 2]", /curly quote/],
  "one curly quote and one plain": ['[1, “ab".size]', /curly quote/],
  "a plain quote closed by a curly one": ['[1, "ab”.size]', /curly quote/],
  "curly quotes in a transcript": [">> [1, “ab”.size]\n=> [1, 2]\n", /prompt/],
  "no-break indentation": ["def both\n\u00a0\u00a0[1, 2]\nend\nboth", /no-break space \(U\+00A0\)/],
  "a no-break space in a hash": ["{\u00a0a: [1, 2] }[:a]", /no-break space/],
  "a zero-width space": ["a = [1, 2]\na\u200b", /invisible character \(U\+200B\)/],
  "a typeset minus": ["[1, 3 – 1]", /typeset dash/],
};

describe("pasted text", () => {
  for (const [name, [text, message]] of Object.entries(PASTED)) {
    it(`is named and repaired: ${name}`, async () => {
      const [finding] = await pastedIn(text);
      assert.match(finding?.message ?? "no finding", message);
      const plain = applyEdits(text, finding?.fixes[0]?.edits ?? []);
      const { value, error } = await ruby.run(plain);
      assert.deepEqual({ value, error }, { value: [1, 2], error: null }, plain);
      assert.deepEqual(await pastedIn(plain), []);
      assert.equal(plainRuby((await loadParser()).parse(text)), plain);
    });
  }

  const OWN_TEXT = [
    "# “quoted” – and\u00a0spaced\n# >> a = 1\n# => 1",
    'puts "“a” – b\u00a0c", \'it’s\', /“(.*)”/, %w[“a”], :"–", ?“, "one “a”\n“b” two"',
    "puts <<~TEXT\n  >> a = “1”\n  => 1\nTEXT",
    "=begin\nirb(main):001:0> “a”\n=end",
    "a = 8 \\\n  >> 1",
    "puts 1\n__END__\n>> “a”\n=> 1",
  ];
  for (const text of OWN_TEXT) {
    it(`is not seen in ${JSON.stringify(text)}`, async () => {
      assert.deepEqual(await pastedIn(`${text}\n`), []);
      assert.deepEqual(await pastedIn(`def unfinished(\nend\n${text}\n`), []);
    });
  }
});
