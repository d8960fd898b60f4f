// Runs git, which alone knows what a repository tracks and what its user ignores.

import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";

/** A git hook sets these for its own repository, and they would mislead a question about any other folder. */
const SET_BY_HOOKS = /^GIT_(DIR|COMMON_DIR|WORK_TREE|INDEX_FILE|PREFIX)$/;

/** A home folder under git would take minutes to list. */
const LISTING_MILLISECONDS = 30_000;

export interface GitCall {
  readonly input?: string;
  readonly environment?: Readonly<Record<string, string>>;
  readonly milliseconds?: number;
}

/** Gives the standard output. A failure rejects with git's own first line. */
export async function git(folder: string, args: readonly string[], call: GitCall = {}): Promise<Buffer> {
  const inherited = Object.entries(process.env).filter(([name]) => !SET_BY_HOOKS.test(name));
  // The folder may be untrusted. Its settings can name a monitor to run, and Windows looks for `git` where it starts.
  const running = promisify(execFile)("git", ["-C", folder, "-c", "core.fsmonitor=", ...args], {
    cwd: path.dirname(process.execPath),
    env: { ...Object.fromEntries(inherited), ...call.environment },
    encoding: "buffer",
    maxBuffer: 2 ** 30,
    timeout: call.milliseconds,
    windowsHide: true,
  });
  running.child.stdin?.on("error", () => undefined).end(call.input);
  try {
    return (await running).stdout;
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: Buffer };
    const complaint = code === "ENOENT" ? "git is not installed" : stderr?.toString().replace(/^fatal: /, "");
    throw complaint ? new Error(complaint, { cause: error }) : error;
  }
}

/** The names in the output of a command that was given `-z`. */
export function namesIn(output: Buffer): string[] {
  return output.toString().split("\0").slice(0, -1);
}

export function listedByGit(folder: string): Promise<string[] | null> {
  // A sparse clone would fetch a .gitignore that it lacks.
  const call = { environment: { GIT_ALLOW_PROTOCOL: "" }, milliseconds: LISTING_MILLISECONDS };
  return git(folder, ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], call).then(namesIn, () => null);
}
