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
      excludeByRule: new Map(),
      mistakes: [],
    });
  });

  const spellings: [string, string][] = [
    ["Rules:\n  lost-assignment: Off\n", "rules:\n  lost-assignment: off\n"],
    ["rules:\n  lost-assignment: false\n", "rules:\n  lost-assignment: off\n"],
    ["rules:\n  lost-assignment: warn\n", "rules:\n  lost-assignment: warning\n"],
    ["rules:\n  lost-assignment: true\n", ""],
    ["rules:\n  lost-assignment:\n    Enabled: false\n    Severity: error\n", "rules:\n  lost-assignment: off\n"],
    ["rules:\r\u00a0\u00a0lost-assignment:\u00a0off\r", "rules:\n  lost-assignment: off\n"],
    ["Exclude: db/schema.rb\n", "exclude: [db/schema.rb]\n"],
    ["exclude: db/{a,b}.rb\n", "exclude: [db/a.rb, db/b.rb]\n"],
    ["exclude:\n  - '{./db,spec/{a,b}}/'\n", "exclude: [/db/, spec/a/, spec/b/]\n"],
    ["exclude:\n  - .\\spec\\**\\*.rb\n  - db\\\\a.rb\n", "exclude: ['/spec/**/*.rb', db/a.rb]\n"],
    [
      "exclude: &old [db]\nrules:\n  lost-assignment: { exclude: *old }\n",
      "exclude: [db]\nrules:\n  lost-assignment: { exclude: [db] }\n",
    ],
  ];
  for (const [typed, plain] of spellings) {
    it(`understands ${JSON.stringify(typed)}`, async () => {
      assert.deepEqual(await parseConfiguration(typed), { ...(await parseConfiguration(plain)), mistakes: [] });
    });
  }

  it("leaves git's escapes, and braces with no choice, as they are", async () => {
    const patterns = ["\\#a.rb", "\\[id\\].rb", "{{name}}/"];
    assert.deepEqual((await parseConfiguration(`exclude: ${JSON.stringify(patterns)}`)).exclude, patterns);
  });

  it("may be named .yaml, and says so where a folder has both", async () => {
    const off = "rules:\n  lost-assignment: off\n";
    const root = scratchFolder({ ".aliascope.yaml": off, "both/.aliascope.yaml": off, "both/.aliascope.yml": "" });
    const configurations = new Configurations();
    assert.equal((await configurations.governing(root)).rules.get("lost-assignment"), "off");
    assert.match((await configurations.governing(path.join(root, "both"))).mistakes[0].message, /yaml .* is not read/);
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
    ["# ours\nAllCops: []\n", 2, /no setting `AllCops`/],
    ["rules:\n  lost-assignment:\n    Include: [app]\n", 3, /no setting `Include`/],
    ["exclude: db, tmp\n", 1, /takes a list/],
    ["exclude:\n  db\n  tmp\n", 2, /takes a list/],
    ["exclude:\n  -db\n", 2, /takes a list/],
    ["exclude:\n  - db\n    - tmp\n", 2, /several patterns/],
    ["exclude:\n  - {db,tmp}\n", 2, /in quotes/],
    ["exclude:\n  - {db,tmp}/a.rb\n", 2, /in quotes/],
    ['exclude:\n  - "lib\\tasks"\n', 2, /with `\/`/],
    ['exclude:\n  - "db\\schema.rb"\n', 2, /with `\/`/],
    ["exclude:\n  - ../db\n", 2, /outside its folder/],
    ["exclude:\n  - C:\\shop\\db\n", 2, /outside its folder/],
    [`exclude:\n  - a${"{a,b}".repeat(30)}\n`, 2, /more than 1000 patterns/],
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
