import assert from "node:assert/strict";
import path from "node:path";
import { Configurations } from "../../server/src/workspace/configuration";
import { parseConfiguration } from "../../server/src/workspace/configuration-syntax";
import { scratchFolder } from "./scratch-folder";

describe(".aliascope.yml", () => {
  it("gives severities and excluded paths", async () => {
    const text = "rules:\n  lost-assignment: off\n  repeated-element: error\nexclude:\n  - ./db\n  - 2024\n";
    assert.deepEqual(await parseConfiguration(text), {
      rules: new Map([
        ["lost-assignment", "off"],
        ["repeated-element", "error"],
      ]),
      exclude: ["/db", "2024"],
      mistakes: [],
    });
  });

  it("may be empty, and so may its settings", async () => {
    for (const text of ["", "# nothing yet\n", "---\n", "rules:\nexclude:\n"]) {
      assert.deepEqual((await parseConfiguration(text)).mistakes, []);
    }
  });

  const mistakes: [string, number, RegExp][] = [
    ["rules:\n\n  shared-hash-defaults: error\n", 3, /did you mean `shared-hash-default`/],
    ["rules:\n  Lint/SharedHashDefault: error\n", 2, /did you mean `shared-hash-default`/],
    ["rules:\n  tabs: error\n", 2, /no rule `tabs`$/],
    ["rules:\n  lost-assignment: loud\n", 2, /one of: error, warning, information, hint, off/],
    ["rules:\n  - lost-assignment\n", 2, /`rules` takes/],
    ["# ours\nExclude: []\n", 2, /no setting `Exclude`/],
    ["exclude: db\n", 1, /takes a list/],
    ["exclude:\n  - db\n  - *.rake\n", 3, /in quotes/],
    ["exclude:\n  - db\n  - !db/seeds.rb\n", 3, /in quotes/],
    ["rules:\n\tlost-assignment: off\n", 2, /not valid YAML/],
    ["rules:\n  lost-assignment: off\n  lost-assignment: hint\n", 3, /not valid YAML/],
    ["- db\n", 1, /expected the settings/],
  ];
  for (const [text, line, message] of mistakes) {
    it(`names line ${line} of ${JSON.stringify(text)}`, async () => {
      const found = (await parseConfiguration(text)).mistakes;
      assert.deepEqual(
        found.map((mistake) => mistake.line),
        [line],
      );
      assert.match(found[0].message, message);
    });
  }

  it("keeps the entries that have no mistake", async () => {
    const { rules } = await parseConfiguration("rules:\n  tabs: off\n  lost-assignment: off\n");
    assert.deepEqual([...rules], [["lost-assignment", "off"]]);
  });

  it("is the nearest one, with nothing merged in from above", async () => {
    const root = scratchFolder({
      ".aliascope.yml": "rules:\n  lost-assignment: off\n",
      "gem/.aliascope.yml": "\ufeffrules:\r\n  repeated-element: hint\r\n",
    });
    const rulesIn = async (folder: string) => [
      ...(await new Configurations().governing(path.join(root, folder))).rules,
    ];
    assert.deepEqual(await rulesIn("lib/deep"), [["lost-assignment", "off"]]);
    assert.deepEqual(await rulesIn("gem/lib"), [["repeated-element", "hint"]]);
  });
});
