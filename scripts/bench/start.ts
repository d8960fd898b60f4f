// The time from starting a language server to its first word about a small file, against starting Node.

import { spawn, spawnSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { at, Editor, VS_CODE } from "../../test/lsp/editor";
import { scratchFolder } from "../../test/workspace/scratch-folder";
import { findProgram } from "../find-program";
import { libraryText, lineCount, SMALL_FILE } from "./corpus";
import { type Figure, median, megabytes, milliseconds, millisecondsOf } from "./figure";
import { serverEditor } from "./processes";

const TARGET = 8;
const ROUNDS = 11;

type Wait = (editor: Editor, uri: string) => Promise<unknown>;
const firstDiagnostics: Wait = (editor, uri) => editor.diagnostics(uri);
const firstHover: Wait = (editor, uri) => editor.request("textDocument/hover", uri, { position: at(0, 0) });

export async function* startUp(): AsyncIterable<Figure> {
  const label = `a file of ${lineCount(await libraryText(SMALL_FILE))} lines`;
  yield { label, target: TARGET, ...(await measure(() => serverEditor(), firstDiagnostics)) };
}

export async function* rubyLspStart(): AsyncIterable<Figure> {
  const program = findProgram("ruby-lsp");
  if (program === undefined) return yield { label: "Ruby LSP", detail: "skipped: `ruby-lsp` is not on the PATH" };
  const launch = (cwd: string): Editor => {
    // Given no Gemfile, it would first install a bundle of its own.
    const env = { ...process.env, BUNDLE_GEMFILE: path.join(cwd, "Gemfile") };
    return new Editor(spawn(program, { cwd, env, stdio: ["pipe", "pipe", "ignore"] }));
  };
  const version = spawnSync(program, ["--version"], { encoding: "utf8" }).stdout.trim();
  yield { label: `Ruby LSP ${version}`, ...(await measure(launch, firstHover)) };
  yield { label: "Aliascope", ...(await measure(() => serverEditor(), firstHover)) };
}

async function measure(launch: (folder: string) => Editor, wait: Wait): Promise<Omit<Figure, "label">> {
  const text = await libraryText(SMALL_FILE);
  const folder = scratchFolder({ "small.rb": text, Gemfile: 'gem "ruby-lsp"\n' });
  const uri = pathToFileURL(path.join(folder, "small.rb")).href;
  const workspaceFolders = [{ uri: pathToFileURL(folder).href, name: "bench" }];
  const [nodes, starts, sizes]: number[][] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    nodes.push(await millisecondsOf(() => spawnSync(process.execPath, ["-e", "0"])));
    const start = performance.now();
    const editor = launch(folder);
    try {
      await editor.start({ ...VS_CODE, workspaceFolders });
      editor.open(uri, text);
      await wait(editor, uri);
      starts.push(performance.now() - start);
      sizes.push(residentBytes(editor));
    } finally {
      editor.stop();
    }
  }
  const [node, start] = [median(nodes), median(starts)];
  const size = median(sizes) > 0 ? `, ${megabytes(median(sizes))} resident` : "";
  return { ratio: start / node, detail: `${milliseconds(start)} against ${milliseconds(node)}${size}` };
}

/** Zero on a system with no `ps`. */
function residentBytes({ process: { pid } }: Editor): number {
  return 1024 * Number(spawnSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" }).stdout ?? 0);
}
