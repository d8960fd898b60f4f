// A certain error names its cause in the program's own names.

import assert from "node:assert/strict";
import { sample } from "../views/sample";

const CAUSES: Readonly<Record<string, string>> = {
  "count = 0\ndef bump = count += 1\nbump":
    "This makes a new variable `count`, not the top level's, and it starts as nil",
  "[1].each { |n| sum = sum + n }": "This makes a new variable `sum`, and it starts as nil",
  "def setup = size = 1\nsetup\np size": "`size` is a variable of `setup`, which only that method can see",
  "class User; end\nUser.new(1)": "`User` has no `initialize` to take arguments",
  "def f(a: 1) = a\nopts = { a: 2 }\nf(opts)":
    "`f` takes `(a: …)`, and without `**` the Hash `opts` is one more argument",
  "def f = yield\njob = proc {}\nf(job)": "`f` takes no arguments, and without `&` the Proc `job` is one more argument",
  "[1].map(:to_s)": "`map` does not take this many arguments, and without `&` the Symbol `:to_s` is one more argument",
  "greet\ndef greet = 1": "`greet` is called before its `def` has run",
  "def make = proc { return }\nmake.call": "`return` in a proc leaves the method that made the proc",
};

describe("the message of a certain error", () => {
  for (const [source, cause] of Object.entries(CAUSES)) {
    it(`names the cause in ${JSON.stringify(source)}`, async () => {
      const { analysis } = await sample(source);
      const messages = analysis.findings().flatMap(({ rule, message }) => (rule === "certain-error" ? message : []));
      assert.deepEqual(
        messages.map((message) => message.slice(0, cause.length)),
        [cause],
      );
    });
  }
});
