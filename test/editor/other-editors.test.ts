// Neovim and Helix, each with the set-up that docs/other-editors.md gives for it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { findProgram } from "../../scripts/find-program";
import { ROOT } from "../../scripts/project";
import { CLI } from "../cli/command";
import { BUG, scratchFolder } from "../workspace/scratch-folder";
import { HARMLESS_SORTER, REPORT, SORTER } from "../workspace/shop-project";
import { eventually, PATIENCE_MILLISECONDS } from "./eventually";

const PAGE = readFileSync(join(ROOT, "docs/other-editors.md"), "utf8");
const ALIASES = "altair = [1]\nvega = altair\nvega << 2\np altair\n";

/** The blocks of one language in a section of the page. */
function setUpsOf(section: string, language: string): string[] {
  const text = PAGE.split(/^## /m).find((part) => part.startsWith(section));
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map((match) => match[1]);
}

function program(name: string): string {
  return findProgram(name) ?? assert.fail(`This test needs ${name} on the PATH: see docs/development.md.`);
}

/** A home of its own, with `aliascope` on the PATH. */
function environmentWith(files: Record<string, string>): NodeJS.ProcessEnv {
  const home = scratchFolder({ ...files, "bin/aliascope": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(join(home, "bin/aliascope"), 0o755);
  const PATH = join(home, "bin") + delimiter + process.env.PATH;
  return { PATH, HOME: home, LANG: "C.UTF-8", SHELL: "/bin/sh" };
}

describe("Neovim", () => {
  /** Runs Lua in a project, and gives what it returns. */
  function inNeovim(cwd: string, lua: string) {
    const script = `
      local function await(what, condition) assert(vim.wait(${PATIENCE_MILLISECONDS}, condition, 50), "no " .. what) end
      local function rules() return vim.tbl_map(function(it) return it.code end, vim.diagnostic.get(0)) end
      local function has(rule) return vim.list_contains(rules(), rule) end
      io.stdout:write(vim.json.encode((function() ${lua} end)()))`;
    const env = environmentWith({ "init.lua": setUpsOf("Neovim", "lua").join("\n"), "script.lua": script });
    const args = ["--headless", "-n", "-u", join(env.HOME, "init.lua"), "-l", join(env.HOME, "script.lua")];
    const options = { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 2 * PATIENCE_MILLISECONDS } as const;
    return JSON.parse(execFileSync(program("nvim"), args, options));
  }

  it("shows hover, hints and a warning, and applies its quick fix", () => {
    const { hover, hint, fixed } = inNeovim(
      scratchFolder({ Gemfile: "", "a.rb": ALIASES + BUG }),
      `vim.cmd.edit("a.rb")
      await("warning", function() return has("shared-hash-default") end)
      await("hint", function() return #vim.lsp.inlay_hint.get({ bufnr = 0 }) > 0 end)
      local hint = vim.lsp.inlay_hint.get({ bufnr = 0 })[1].inlay_hint.label
      vim.fn.cursor(2, 1)
      local params = vim.lsp.util.make_position_params(0, "utf-16")
      local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/hover", params, ${PATIENCE_MILLISECONDS}))
      vim.fn.cursor(6, 1)
      vim.lsp.buf.code_action({ apply = true, filter = function(it) return it.title:find("^Disable") == nil and it.title:find("block") ~= nil end })
      await("repair", function() return not has("shared-hash-default") end)
      return { hover = answer.result.contents.value, hint = hint, fixed = vim.fn.getline(5) }`,
    );
    assert.match(hover, /altair/);
    assert.match(hint, /altair/);
    assert.match(fixed, /^h = Hash\.new \{/);
  });

  it("repairs a file as it is saved", () => {
    const text = '# frozen_string_literal: true\n\nname = "a"\nname << "b"\np name\n';
    const saved = inNeovim(
      scratchFolder({ Gemfile: "", "a.rb": text }),
      `vim.cmd.edit("a.rb")
      await("error", function() return has("frozen-mutation") end)
      vim.cmd.write()
      return vim.fn.readfile("a.rb")`,
    );
    assert.equal(saved[2], 'name = +"a"');
  });

  it("follows a switch of branches, though it watches no files on Linux", () => {
    const project = scratchFolder({ "report.rb": REPORT, "sorter.rb": SORTER, "harmless.txt": HARMLESS_SORTER });
    const commit = "git -c user.name=Test -c user.email=test@example.invalid commit -qam";
    const history = `git init -q && git add . && ${commit} 1 && git checkout -qb mended && cp harmless.txt sorter.rb && ${commit} 2 && git checkout -q -`;
    execFileSync("sh", ["-c", history], { cwd: project, env: environmentWith({}) });
    const rules = inNeovim(
      project,
      `vim.cmd.edit("report.rb")
      await("error", function() return has("frozen-mutation") end)
      vim.fn.system({ "git", "checkout", "-q", "mended" })
      await("refresh", function() return not has("frozen-mutation") end)
      return #rules()`,
    );
    assert.equal(rules, 0);
  });
});

describe("Helix", () => {
  let tmux: (...args: string[]) => string;
  const shows = (expected: RegExp) => eventually(() => assert.match(tmux("capture-pane", "-p"), expected));

  before(() => {
    const [languages, settings] = setUpsOf("Helix", "toml");
    const env = environmentWith({ ".config/helix/languages.toml": languages, ".config/helix/config.toml": settings });
    const cwd = scratchFolder({ Gemfile: "", "a.rb": ALIASES + BUG });
    const server = ["-S", join(env.HOME, "tmux"), "-f", "/dev/null", "-u"];
    tmux = (...args) => execFileSync(program("tmux"), [...server, ...args], { cwd, env, encoding: "utf8" });
    tmux("new-session", "-d", "-x", "160", "-y", "40", program("hx"), "a.rb");
  });
  after(() => tmux("kill-server"));

  it("shows hints and hover", async () => {
    // Helix asks for hints after a key, and the first may come before the server is ready.
    await eventually(async () => {
      tmux("send-keys", "g", "g");
      await setTimeout(500);
      assert.match(tmux("capture-pane", "-p"), /vega = altair\s+same object as altair/);
    });
    tmux("send-keys", "2", "g", "g", "Space", "k");
    await shows(/Same object as/);
    tmux("send-keys", "Escape");
    await eventually(() => assert.doesNotMatch(tmux("capture-pane", "-p"), /Same object as/));
  });

  it("shows a warning, and applies its quick fix", async () => {
    tmux("send-keys", "6", "g", "g");
    await shows(/one\s+default/);
    tmux("send-keys", "Space", "a");
    await shows(/Disable shared-hash-default/);
    tmux("send-keys", "Enter");
    await shows(/h = Hash\.new \{/);
  });
});
