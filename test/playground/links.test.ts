import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { fieldsOf, fragmentOf, MOST_SHARED_BYTES, programIn } from "../../playground/src/links";

const opened = (fragment: string) => programIn(fieldsOf(fragment));

const PROGRAM = { code: "a = []\nb = a\n", moment: { line: 2, run: 0, index: 1 } };

/** As the first release wrote it. It must open for ever. */
const VERSION_1 = "#v=1&line=2&step=0.1&code=eJxLVLBViI7lSlKwVUjkAgAVxgLr";

describe("the playground's links", () => {
  it("opens a link of version 1", async () => {
    assert.deepEqual(await opened(VERSION_1), PROGRAM);
  });

  it("gives back any program, with or without a step", async () => {
    const moments = fc.constantFrom(null, PROGRAM.moment);
    const property = fc.asyncProperty(fc.string({ unit: "grapheme" }), moments, async (code, moment) => {
      assert.deepEqual(await opened(await fragmentOf({ code, moment })), { code, moment });
    });
    await fc.assert(property, { seed: 21, numRuns: 40 });
  });

  it("opens a link as mail and chat programs pass it on", async () => {
    const passed = [`${VERSION_1}).`, VERSION_1.replaceAll("&", "&amp;"), `#${encodeURIComponent(VERSION_1.slice(1))}`];
    for (const fragment of passed) assert.deepEqual(await opened(fragment), PROGRAM);
  });

  it("calls a link damaged wherever it is cut, and where a letter is wrong", async () => {
    for (let end = 2; end < VERSION_1.length; end++) await assert.rejects(opened(VERSION_1.slice(0, end)), /damaged/);
    await assert.rejects(opened(`${VERSION_1.slice(0, -12)}x${VERSION_1.slice(-11)}`), /damaged/);
  });

  it("keeps the code of a link whose step is unreadable", async () => {
    assert.deepEqual(await opened(VERSION_1.replace("0.1", "-1")), { ...PROGRAM, moment: null });
  });

  it("says that a later version needs a newer playground", async () => {
    await assert.rejects(opened(VERSION_1.replace("v=1", "v=2")), /newer playground/);
  });

  it("neither makes nor opens a link past the limit", async () => {
    const code = "#".repeat(MOST_SHARED_BYTES);
    assert.equal((await opened(await fragmentOf({ code, moment: null }))).code, code);
    await assert.rejects(fragmentOf({ code: `${code}#`, moment: null }), /at most 100 kB/);
    await assert.rejects(opened(`#v=1&code=${deflateSync(code.repeat(50)).toString("base64url")}`), /more than 100 kB/);
    await assert.rejects(opened(`#v=1&code=${"A".repeat(2 * MOST_SHARED_BYTES)}`), /more than 100 kB/);
  });
});
