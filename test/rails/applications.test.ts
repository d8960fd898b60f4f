// Whole applications, model-written, in which each fault stands beside correct code that looks like it. A fault's
// lines end in `# BUG` and its name: one of them must draw a finding, and no other line may.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findingsIn } from "../project/cases";
import { filesIn } from "../project/harness";

const FOLDER = join(__dirname, "../fixtures/rails/applications");

describe("a leak that many calls lead to", () => {
  const controller = (body: string) => `class PostsController < ApplicationController\n${body}\nend\n`;
  const placesIn = async (files: Record<string, string>) =>
    (await findingsIn(files)).flatMap(({ rule, places }) => (rule === "request-state-leak" ? places[0] : []));

  it("is told once, where the request's data is read", async () => {
    const body = "LAST = {}\ndef show = note\ndef edit = note\ndef note = LAST[:id] = params[:id]";
    assert.deepEqual(await placesIn({ "c.rb": controller(body) }), ["/app/c.rb:5"]);
  });

  it("is not told where only a test's patch makes it", async () => {
    const patch = "module Words\n@used = []\ndef self.say(word) = @used << word\nend\n";
    const files = { "c.rb": controller("def show = Words.say(params[:word])") };
    assert.deepEqual(await placesIn({ ...files, "lib/words.rb": patch }), ["/app/c.rb:2"]);
    assert.deepEqual(await placesIn({ ...files, "lib/testing_support/words.rb": patch }), []);
  });
});

describe("an application with planted faults", () => {
  for (const name of readdirSync(FOLDER)) {
    it(`has them found, and nothing else, in ${name}`, async () => {
      const files = filesIn(readFileSync(join(FOLDER, name), "utf8"));
      const faults = new Map<string, string>();
      for (const [path, text] of Object.entries(files)) {
        for (const [index, line] of text.split("\n").entries()) {
          const [, fault] = /# BUG (\S+)/.exec(line) ?? [];
          if (fault) faults.set(`/app/${path}:${index + 1}`, fault);
        }
      }
      const findings = (await findingsIn(files)).filter(({ severity }) => severity !== "hint");
      const found = new Set(findings.map(({ places }) => faults.get(places[0])));
      const missed = [...new Set(faults.values())].filter((fault) => !found.has(fault));
      const alarms = findings.flatMap(({ places: [at], message }) => (faults.has(at) ? [] : `${at}: ${message}`));
      assert.deepEqual({ missed, alarms }, { missed: [], alarms: [] });
    });
  }
});
