// Finds the settings file that governs a folder: the nearest one in it or above it. Those further up are not merged in.

import { path } from "./host";

/** Reads each folder once, so an instance sees no later change. */
export abstract class NearestFiles<Contents> {
  private readonly byFolder = new Map<string, Promise<Contents | null>>();

  /** The folder is absolute. */
  governing(folder: string): Promise<Contents | null> {
    let found = this.byFolder.get(folder);
    if (found === undefined) this.byFolder.set(folder, (found = this.find(folder)));
    return found;
  }

  /** Null if the folder has no such file. */
  protected abstract readIn(folder: string): Promise<Contents | null>;

  private async find(folder: string): Promise<Contents | null> {
    const parent = path.dirname(folder);
    return (await this.readIn(folder)) ?? (parent === folder ? null : this.governing(parent));
  }
}
