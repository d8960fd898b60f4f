// A search for a type's name should find one definition.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { groupBy } from "../../server/src/project/group-by";

const EXPORTED_TYPE = /^export (?:abstract )?(?:interface|type|class|enum) (\w+)/gm;

describe("the exported types", () => {
  it("each have a name that no other has", () => {
    const types = ["server", "cli", "client", "webview", "playground"].flatMap((part) => {
      const folder = path.join(__dirname, "..", "..", part, "src");
      const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
      return files.flatMap((file) =>
        Array.from(readFileSync(path.join(folder, file), "utf8").matchAll(EXPORTED_TYPE), ([, name]) => ({
          name,
          file,
        })),
      );
    });
    assert.ok(types.length > 0);
    const namesakes = [...groupBy(types, ({ name }) => name).values()].filter(({ length }) => length > 1);
    assert.deepEqual(namesakes, []);
  });
});
