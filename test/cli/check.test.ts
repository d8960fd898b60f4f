import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import path from "node:path";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { aliascope, checkJson, RULE } from "./command";

const severity = (level: string) => `rules:\n  ${RULE}: ${level}\n`;

describe("aliascope check", () => {
  it("passes clean code", () => {
    const run = aliascope(scratchFolder({ "a.rb": "p 1\n", "empty.rb": "" }), ["check"]);
    assert.deepEqual(run, { status: 0, stdout: "2 files: no warnings.\n", stderr: "" });
  });

  it("reports a finding as JSON, with status 1", () => {
    const { status, report, findings } = checkJson(scratchFolder({ "lib/a.rb": BUG }));
    assert.equal(status, 1);
    assert.deepEqual({ ...report, findings: [] }, { version: 1, files: 1, findings: [], problems: [] });
    const [{ message, related, endColumn, ...place }] = findings;
    assert.deepEqual(place, { path: "lib/a.rb", line: 2, column: 1, endLine: 2, rule: RULE, severity: "warning" });
    assert.ok(endColumn > 1 && endColumn <= 11);
    assert.match(message, /`h\[:a\]`/);
    assert.deepEqual(Object.keys(related[0]), ["path", "line", "column", "message"]);
    assert.ok(related.some(({ line }) => line === 1));
  });

  it("reads standard input", () => {
    assert.deepEqual(checkJson(scratchFolder(), ["-"], BUG).places, ["-:2:1"]);
  });

  it("checks a file once, however many paths and links lead to it", () => {
    const project = scratchFolder({ "lib/a.rb": BUG });
    symlinkSync("lib/a.rb", path.join(project, "alias.rb"));
    symlinkSync(project, path.join(project, "lib/loop"), "junction");
    assert.deepEqual(checkJson(project, [".", "lib", "./lib/a.rb"]).places, ["lib/a.rb:2:1"]);
  });

  it("checks what is named, wherever it lies and whatever it is called", () => {
    const project = scratchFolder({
      "vendor/a.rb": BUG,
      "tmp/b.txt": BUG,
      "old/c.rb": BUG,
      ".gitignore": "tmp\n",
      ".aliascope.yml": "exclude: [old]\n",
    });
    assert.deepEqual(checkJson(project).places, []);
    const named = checkJson(project, ["vendor", "tmp/b.txt", "old/c.rb"]);
    assert.deepEqual(named.places, ["old/c.rb:2:1", "tmp/b.txt:2:1", "vendor/a.rb:2:1"]);
  });

  it("lists the files that it could not check, and still checks the others", () => {
    const project = scratchFolder({
      "a.rb": BUG,
      "binary.rb": Buffer.of(1, 0, 2),
      "broken.rb": "p 1\ndef f(]\n",
      "deep.rb": `${"[".repeat(100_000)}${"]".repeat(100_000)}\n`,
    });
    const { status, report, places, stderr } = checkJson(project, [".", "gone.rb"]);
    assert.equal(status, 2);
    assert.deepEqual(places, ["a.rb:2:1"]);
    assert.deepEqual(
      report.problems.map(({ path, kind }) => `${path} ${kind}`),
      ["gone.rb unreadable", "binary.rb unreadable", "broken.rb syntax", "deep.rb limit"],
    );
    assert.equal(stderr.trimEnd().split("\n").length, 4);
  });

  it("checks the Ruby blocks of a Markdown file only if it is named, and skips an ERB template", () => {
    const project = scratchFolder({
      "README.md": `# Shop\n\n\`\`\`ruby\n${BUG}\`\`\`\n\n\`\`\`ruby\ndef part(\n\`\`\`\n`,
      "templates/model.rb": "class <%= name %> < Base\nend\n",
    });
    const stdout = "1 file: no warnings. Skipped 1 ERB template.\n";
    assert.deepEqual(aliascope(project, ["check"]), { status: 0, stdout, stderr: "" });
    const { status, places } = checkJson(project, ["README.md"]);
    assert.deepEqual([status, places], [1, ["README.md:5:1"]]);
  });

  it("prints the same with any number of threads", () => {
    const files = Array.from({ length: 12 }, (_, n) => [`f${n}.rb`, "p 1\n".repeat((12 - n) * 50) + BUG]);
    const project = scratchFolder(Object.fromEntries(files));
    const alone = checkJson(project, ["--jobs", "1"]);
    assert.equal(alone.places.length, 12);
    assert.equal(checkJson(project, ["--jobs", "3"]).stdout, alone.stdout);
  });

  it("takes severities from the nearest .aliascope.yml", () => {
    const project = scratchFolder({
      ".aliascope.yml": severity("error"),
      "a.rb": BUG,
      "old/.aliascope.yml": severity("off"),
      "old/b.rb": BUG,
    });
    assert.deepEqual(
      checkJson(project).findings.map((finding) => `${finding.path} ${finding.severity}`),
      ["a.rb error"],
    );
  });

  it("lists hints in JSON, and in text only when asked", () => {
    const project = scratchFolder({ ".aliascope.yml": severity("hint"), "a.rb": BUG });
    const { status, findings } = checkJson(project);
    assert.deepEqual([status, findings[0].severity], [0, "hint"]);
    assert.doesNotMatch(aliascope(project, ["check"]).stdout, /shared-hash-default/);
    assert.match(aliascope(project, ["check", "--hints"]).stdout, /a\.rb:2:1: hint: .*shared-hash-default/);
  });

  it("names the line of a mistake in .aliascope.yml", () => {
    const { status, stderr, places } = checkJson(scratchFolder({ ".aliascope.yml": severity("loud"), "a.rb": BUG }));
    assert.equal(status, 2);
    assert.match(stderr, /^aliascope: \.aliascope\.yml:2:3: .*one of/);
    assert.deepEqual(places, ["a.rb:2:1"]);
  });

  it("obeys disable comments, and mentions a mistake in one without failing", () => {
    const project = scratchFolder({ "a.rb": BUG.replace("<< 1", `<< 1 # aliascope:disable ${RULE}, tabs`) });
    const { status, places, stderr } = checkJson(project);
    assert.deepEqual({ status, places }, { status: 0, places: [] });
    assert.match(stderr, /a\.rb:2:12: there is no rule `tabs`/);
  });

  it("finds the same in files as people save them", () => {
    const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
    const after = (first: string | Buffer) => bytes(first, "\n", BUG);
    const files: Record<string, [string | Buffer, string]> = {
      "begin.rb": [`=begin\n${BUG}=end\n${BUG}__END__\n${BUG}`, "7:1"],
      "bom.rb": ["\ufeffh = Hash.new([]); h[:a] << 1; p h", "1:19"],
      "crlf.rb": [BUG.replaceAll("\n", "\r\n"), "2:1"],
      "emoji.rb": ['größe = Hash.new([])\np "😀"; größe[:a] << 1\np größe\n', "2:9"],
      "latin1.rb": [Buffer.from('# encoding: iso-8859-1\nh = Hash.new([])\np "é"; h[:a] << 1\np h', "latin1"), "3:8"],
      "mes données/é.rb": [BUG, "2:1"],
      "sjis.rb": [after(bytes('# encoding: Shift_JIS\np "', [0x95, 0x5c], '"')), "4:1"],
      "stray.rb": [after(bytes("# caf", [0xe9])), "3:1"],
      "tabs.rb": [BUG.replaceAll("\n", "\n\t"), "2:2"],
      "utf16be.rb": [Buffer.from(`\ufeff${BUG}`, "utf16le").swap16(), "2:1"],
      "utf16le.rb": [Buffer.from(`\ufeff${BUG}`, "utf16le"), "2:1"],
    };
    const entries = Object.entries(files);
    const { places, report } = checkJson(
      scratchFolder(Object.fromEntries(entries.map(([name, [file]]) => [name, file]))),
    );
    assert.deepEqual(report.problems, []);
    assert.deepEqual(
      places,
      entries.map(([name, [, place]]) => `${name}:${place}`),
    );
  });
});
