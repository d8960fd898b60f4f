// Text is measured, shortened and wrapped by what it looks like, and tags have their signs and colours.

import assert from "node:assert/strict";
import { contributes } from "../../package.json";
import { CHANGED_COLOUR } from "../../webview/src/ink";
import { shorten, shortenName, widthOf, wrap } from "../../webview/src/lettering";
import { circled, colourIdOf, colourOf } from "../../webview/src/palette";

describe("lettering", () => {
  it("gives a wide character two cells and a combining mark none", () => {
    assert.equal(widthOf("小説"), widthOf("abcd"));
    assert.equal(widthOf("e\u0301"), widthOf("e"));
  });

  it("shortens between characters, and shows that it did", () => {
    assert.equal(shorten("abcde", 5), "abcde");
    assert.equal(shorten("abcdef", 5), "abcd…");
    assert.equal(shorten("a👨‍👩‍👧👨‍👩‍👧👨‍👩‍👧", 5), "a👨‍👩‍👧…");
  });

  it("drops the outer namespaces of a long name", () => {
    assert.equal(shortenName("OptionParser::Switch#summarize", 26), "Switch#summarize");
    assert.equal(shortenName("Net::HTTP", 26), "Net::HTTP");
  });

  it("wraps after spaces, and inside a word that has none", () => {
    assert.deepEqual(wrap("one two three four", 9, 3), ["one two ", "three ", "four"]);
    assert.deepEqual(wrap("abcdefghijklmnop", 5, 2), ["abcde", "fghi…"]);
  });

  it("wraps code between the parts of its names", () => {
    assert.deepEqual(wrap("row&.markup_percent", 16, 2), ["row&.markup_", "percent"]);
    assert.deepEqual(wrap("settings&.values", 12, 2), ["settings", "&.values"]);
  });
});

describe("the palette", () => {
  it("circles the numbers that common fonts have a sign for", () => {
    for (let tag = 1; tag <= 20; tag++) assert.equal(circled(tag).normalize("NFKC"), String(tag));
    assert.equal(circled(21), "(21)");
  });

  it("is the one that package.json declares", () => {
    const declared = (wanted: string) => contributes.colors.find(({ id }) => id === wanted)?.defaults;
    for (let tag = 1; tag <= 20; tag++) assert.deepEqual(declared(colourIdOf(tag)), colourOf(tag));
    assert.deepEqual(declared("aliascope.changed"), CHANGED_COLOUR);
  });
});
