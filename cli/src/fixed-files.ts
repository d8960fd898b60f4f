// Saves what `check --fix` has made of each file, and tells of it even if the run is cut short.

import { statSync } from "node:fs";
import path from "node:path";
import type { AppliedFix, Fixed } from "../../server/src/workspace/fixing";
import { entryPathOf, indexPathOf, liesIn } from "../../server/src/workspace/index-paths";
import { decodeSource } from "../../server/src/workspace/source-encoding";
import { fixedLines } from "./formats/text";
import { readInput } from "./input";
import { replaceFile } from "./replace-file";
import type { FileToCheck } from "./targets";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export class FixedFiles {
  private readonly saved: { readonly path: string; readonly fixed: readonly AppliedFix[] }[] = [];
  /** The new text of each file that has several names, by its device and inode. */
  private readonly linked = new Map<string, string>();
  private isInterrupted = false;

  /** The folders that were given to be checked, by their index paths. */
  constructor(private readonly folders: readonly string[]) {}

  /** Throws an error that says why the file was left as it is. */
  async save(target: FileToCheck, checkedText: string, { text, applied }: Fixed): Promise<void> {
    if (!this.mayChange(target)) throw new Error("it is a link to a file outside the checked folder");
    const input = await readInput(target.path);
    const bytes = input.encode(text);
    const isFaithful = input.encode(input.text).equals(input.bytes) && (await decodeSource(bytes)).text === text;

    // Nothing more may be saved while a slow reader takes the list of what was.
    if (this.isInterrupted) throw new Error("the run was interrupted");
    const { dev, ino, nlink } = statSync(target.path, { bigint: true });
    if (this.linked.get(`${dev} ${ino}`) !== text) {
      if (input.text !== checkedText) throw new Error("it changed while it was being checked");
      if (!isFaithful) throw new Error("writing it in its encoding would change other characters");
      replaceFile(target.path, input.bytes, bytes);
      if (nlink > 1) this.linked.set(`${dev} ${ino}`, text);
    }
    this.saved.push({ path: target.path, fixed: applied });
  }

  /** From now on, Ctrl+C first lists the files that have been changed. */
  tellIfInterrupted(): void {
    const tell = (signal: NodeJS.Signals): void => {
      const count = `${this.saved.length} file${this.saved.length === 1 ? " was" : "s were"} changed`;
      const text = [...fixedLines(this.saved), `aliascope: interrupted; ${count}, and the rest are as they were`];
      for (const each of ENDING_SIGNALS) process.off(each, tell);
      this.isInterrupted = true;
      // Ending by the signal itself tells a shell to stop its own script too.
      process.stderr.write(`\n${text.join("\n")}\n`, () => process.kill(process.pid, signal));
    };
    for (const signal of ENDING_SIGNALS) process.on(signal, tell);
  }

  /** A link that is named may also lead into its own folder, or the working one. */
  private mayChange({ path: name, indexPath, isNamed }: FileToCheck): boolean {
    const allowed = isNamed ? [...this.folders, path.dirname(entryPathOf(name)), indexPathOf(".")] : this.folders;
    return indexPath !== null && allowed.some((folder) => liesIn(indexPath, folder));
  }
}
