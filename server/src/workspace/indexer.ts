// Reads files and has them outlined, ready for an index. A file that fails costs only itself.

import type { Outline } from "../project/outline";
import type { ProjectFile } from "../project/project";
import type { AnalysisThread } from "./analysis-thread";
import { batchesOf, togetherOrAlone } from "./batches";
import { isMissingFile, reasonOf } from "./error-text";
import { readSourceFile } from "./source-file";
import type { FileText, OutlineResult } from "./worker-messages";

/** Enough that a thread seldom waits for its next batch, and few enough that a cancel is soon felt. */
const BATCH_FILES = 32;

export type Outliner = Pick<AnalysisThread, "outline">;

export interface WantedFile {
  readonly path: string;
  readonly root: string;
  /** Where it need not be read. */
  readonly text?: string;
}

/** Outlines from an earlier run. */
export interface OutlineCache {
  outlineOf(file: FileText): Outline | undefined;
}

export interface IndexingOptions {
  readonly cache?: OutlineCache;
  /** A file whose text is the same as here is not parsed again. */
  readonly known?: ReadonlyMap<string, ProjectFile>;
  readonly signal?: AbortSignal;
  /** Told how many more files are done. */
  readonly onProgress?: (files: number) => void;
}

export class Indexer {
  constructor(
    private readonly outliner: Outliner,
    private readonly onSkipped: (path: string, reason: string) => void,
  ) {}

  /** Gives those that could be read and parsed, in order. A file that does not exist is left out without a word. */
  async read(wanted: readonly WantedFile[], options: IndexingOptions = {}): Promise<ProjectFile[]> {
    const queue = batchesOf(wanted, () => 1, BATCH_FILES).entries();
    const results: ProjectFile[][] = [];
    const work = async (): Promise<void> => {
      for (const [position, batch] of queue) {
        options.signal?.throwIfAborted();
        results[position] = await this.readBatch(batch, options);
        options.onProgress?.(batch.length);
      }
    };
    // Two turns, so that one batch is read while another is parsed.
    await Promise.all([work(), work()]);
    return results.flat();
  }

  private async readBatch(batch: readonly WantedFile[], options: IndexingOptions): Promise<ProjectFile[]> {
    const texts = (await Promise.all(batch.map((file) => this.textOf(file)))).flat();
    const kept = texts.map((file) => {
      const known = options.known?.get(file.path);
      return known?.text === file.text ? known.outline : options.cache?.outlineOf(file);
    });
    const changed = texts.filter((_, position) => !kept[position]);
    const results = await this.outline(changed, options.signal);
    return texts.flatMap((file, position) => {
      const outline = kept[position];
      const result = outline ? { outline } : results[changed.indexOf(file)];
      if (result && "outline" in result) return [{ ...file, outline: result.outline }];
      if (result) this.onSkipped(file.path, result.refusal);
      return [];
    });
  }

  private async textOf({ path, root, text }: WantedFile): Promise<FileText[]> {
    try {
      return [{ path, root, text: text ?? (await readSourceFile(path)) }];
    } catch (error) {
      if (!isMissingFile(error)) this.onSkipped(path, reasonOf(error));
      return [];
    }
  }

  private outline(files: readonly FileText[], signal: AbortSignal | undefined): Promise<OutlineResult[]> {
    const together = (some: readonly FileText[]): Promise<OutlineResult[]> => this.outliner.outline(some, { signal });
    const alone = async (file: FileText): Promise<OutlineResult> => {
      try {
        return (await together([file]))[0] as OutlineResult;
      } catch (error) {
        signal?.throwIfAborted();
        return { refusal: reasonOf(error) };
      }
    };
    return Promise.all(togetherOrAlone(files, together, alone));
  }
}
