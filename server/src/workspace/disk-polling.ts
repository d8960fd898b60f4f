// Notices changes on disk for an editor that does not tell of them. Listing the folders is costly, so it is done only
// after git has changed them, or while the user is at work.

import { clock, files, path } from "./host";
import type { HostTimer } from "./host/contract";

const TICK_MILLISECONDS = 1000;

/** For each tick that a sweep lasts, the user's work causes no other for this many. */
const REST_TICKS = 20;

/** A checkout, a pull, a stash and a reset each end by writing one of these. */
const GIT_STATE_FILES = ["HEAD", "index"];

export interface PolledWorkspace {
  roots(): readonly string[];
  /** Compares the folders with the index. `isAfterGit` says that any other file may have changed too. */
  sweep(isAfterGit: boolean): Promise<void>;
  failed(error: unknown): void;
}

export class DiskPolling {
  private timer: HostTimer | undefined;
  private gitState: string | undefined;
  private isBusy = false;
  private wasUsed = false;
  private restTicks = 0;

  constructor(private readonly workspace: PolledWorkspace) {}

  start(): void {
    this.timer ??= clock.every(TICK_MILLISECONDS, () => this.tick());
    this.tick();
  }

  stop(): void {
    this.timer?.cancel();
  }

  noteUse(): void {
    this.wasUsed = true;
  }

  private tick(): void {
    this.restTicks = this.isBusy ? this.restTicks + REST_TICKS : Math.max(this.restTicks - 1, 0);
    if (this.isBusy) return;
    this.isBusy = true;
    this.poll()
      .catch((error: unknown) => this.workspace.failed(error))
      .finally(() => (this.isBusy = false));
  }

  private async poll(): Promise<void> {
    const gitState = (await Promise.all(this.workspace.roots().map(gitStateOf))).join();
    const isAfterGit = gitState !== (this.gitState ?? gitState);
    this.gitState = gitState;
    if (!isAfterGit && !(this.wasUsed && this.restTicks === 0)) return;
    this.wasUsed = false;
    this.restTicks = 3;
    await this.workspace.sweep(isAfterGit);
  }
}

async function gitStateOf(root: string): Promise<string> {
  const folder = await gitFolderOf(path.resolve(root)).catch(() => null);
  if (folder === null) return "";
  const states = await Promise.all(
    GIT_STATE_FILES.map((name) => files.stat(path.join(folder, name)).catch(() => null)),
  );
  return JSON.stringify(states.map((state) => [state?.mtimeMs, state?.size]));
}

/** In a linked work tree or a submodule, `.git` is a file that names the folder. */
async function gitFolderOf(folder: string): Promise<string | null> {
  const entry = path.join(folder, ".git");
  if (!(await files.exists(entry))) return path.dirname(folder) === folder ? null : gitFolderOf(path.dirname(folder));
  if (!(await files.stat(entry)).isFile()) return entry;
  const named = /^gitdir: (.+)/.exec(new TextDecoder().decode(await files.read(entry)))?.[1];
  return named === undefined ? null : path.resolve(folder, named);
}
