// All that the server needs of the place where it runs: files, workers and a clock. Node and a browser each have a host.

import type { ProjectFile } from "../../project/project";
import type { OutlineCache } from "../indexer";
import type { Notice, Task, WorkerData, WorkerReply } from "../worker-messages";

export interface Host {
  readonly path: PathSyntax;
  readonly files: HostFiles;
  readonly workers: HostWorkers;
  readonly clock: HostClock;
  /** The outlines that were kept under this name by an earlier run. Null where nothing can be kept. */
  readonly openCache: (name: readonly string[]) => Promise<KeptOutlines | null>;
}

/** Each does what its namesake in Node's `path` does. */
export interface PathSyntax {
  readonly sep: string;
  basename(file: string, suffix?: string): string;
  dirname(file: string): string;
  extname(file: string): string;
  isAbsolute(file: string): boolean;
  join(...parts: string[]): string;
  relative(from: string, to: string): string;
  resolve(...parts: string[]): string;
}

/** Files are only read. What is missing rejects with an error whose `code` is `ENOENT` or `ENOTDIR`. */
export interface HostFiles {
  read(file: string): Promise<Uint8Array>;
  /** At most this many bytes. */
  readStart(file: string, bytes: number): Promise<Uint8Array>;
  list(folder: string): Promise<FolderEntry[]>;
  /** Of what a link leads to. */
  stat(file: string): Promise<FileStatus>;
  /** Of a link itself. */
  lstat(file: string): Promise<FileStatus>;
  exists(file: string): Promise<boolean>;
  /** What git tracks or would offer to add in a folder, relative to it. Null where git cannot say. */
  listedByGit(folder: string): Promise<string[] | null>;
  /** Whether `a.rb` and `A.rb` are by default one file, as on Windows and macOS. */
  readonly ignoresCase: boolean;
  /** With every link followed. Null if it does not exist. */
  realPath(absolute: string): string | null;
  /** Null for what is no file here, such as an untitled document. */
  pathOf(uri: string): string | null;
  uriOf(file: string): string;
  /** The system's own words for one of its errors, with no code or path: "permission denied". */
  describe(error: Error): string | undefined;
  /** The folder that holds Aliascope's `dist/` and `docs/`. */
  installation(): string;
  /** One of the parser's WebAssembly files, by its name, which is its package's but for an underscore. */
  readWasm(name: string): Promise<Uint8Array>;
}

export interface FileKind {
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

export interface FolderEntry extends FileKind {
  readonly name: string;
}

export interface FileStatus extends FileKind {
  readonly size: number;
  readonly mtimeMs: number;
}

export interface HostWorkers {
  /** Starts a worker that answers tasks, as analysis-worker.ts does. */
  start(limits: WorkerLimits, data: WorkerData, listener: WorkerListener): HostWorker;
  /** One number that a busy worker can see change. A host with no shared memory gives one that it cannot. */
  sharedNumber(): Int32Array;
}

/** A browser lets us choose none of these. */
export interface WorkerLimits {
  /** In place of the analysis that is installed. */
  readonly script?: string;
  /** The interpreter recurses as deeply as the program nests and calls. Only what is used is ever allocated. */
  readonly stackMegabytes: number;
  readonly heapMegabytes: number;
  /** Most of an analysis dies with it. With room to wait for that, the collector does not copy it first. */
  readonly youngMegabytes: number;
}

export interface WorkerListener {
  replied(reply: WorkerReply): void;
  died(reason: Error | "out of memory"): void;
}

export interface HostWorker {
  post(message: Task | Notice): void;
  /** Its listener hears nothing more. */
  end(): void;
}

export interface KeptOutlines extends OutlineCache {
  indexIs(files: Iterable<ProjectFile>): void;
  /** Never rejects. */
  save(): Promise<void>;
}

export interface HostClock {
  after(milliseconds: number, action: () => void): HostTimer;
  every(milliseconds: number, action: () => void): HostTimer;
}

export interface HostTimer {
  cancel(): void;
}
