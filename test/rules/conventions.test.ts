// Guesses from names match whole words, and the manual lists every one.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CONVENTIONS, isNamedLike, wordsOf } from "../../server/src/conventions";
import { findingsOf } from "./harness";

describe("conventions", () => {
  it("split a name into its words", () => {
    assert.deepEqual(wordsOf("@@default_HTTPHeaders?"), ["default", "http", "headers"]);
    assert.deepEqual(wordsOf("BASE64_LIMITS"), ["base", "limits"]);
    assert.deepEqual(wordsOf("größe_log"), ["größe", "log"]);
  });

  it("match a word only in its place", () => {
    assert.ok(isNamedLike("command", "add_item") && !isNamedLike("command", "items_to_add"));
    assert.ok(isNamedLike("options", "html_options") && !isNamedLike("options", "options_file"));
    assert.ok(!isNamedLike("command", "address"));
  });

  const severities = async (name: string) => {
    const source = `class Base
      def self.list = ${name} ||= []
    end
    class Child < Base
      def self.list = superclass.list
      list << :mine
    end`;
    return (await findingsOf(source)).map(({ severity }) => severity);
  };

  for (const name of ["@handlers", "@accounts", "@catalog", "@logins", "@firewall", "@spool"])
    it(`take ${name} for no common state`, async () => assert.deepEqual(await severities(name), ["warning"]));

  it("take @audit_log for common state", async () => assert.ok(!(await severities("@audit_log")).includes("warning")));

  it("are all in the manual", () => {
    const page = readFileSync(join(__dirname, "../../docs/conventions.md"), "utf8");
    const rows = [...page.matchAll(/\| (\w+) (?:word|name) +\| (.*?) +\|$/gm)].map(([, place, words]) => [
      place,
      words,
    ]);
    const listed = Object.values(CONVENTIONS).map(({ place, words }) => [
      place,
      [...words].map((word) => `\`${word}\``).join(" "),
    ]);
    assert.deepEqual(rows, listed);
  });
});
