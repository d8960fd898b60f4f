// What an analysis thread can be told to do, and what it replies. All of it is plain data.

import type { Outline } from "../project/outline";
import type { ProjectFile, Subjects } from "../project/project";
import type { PackedEffects } from "./packed-effects";
import type { TextQuestion, QueriedText } from "./queries";

export interface WorkerSettings {
  /** For how much of each index's text the trees are kept. */
  readonly treeCharacters: number;
  /** Where cores are short, other threads go first. */
  readonly givesWay: boolean;
}

export interface WorkerData extends WorkerSettings {
  /** One number in shared memory. While it is not 0, the question in hand is to be dropped. */
  readonly stopSign: Int32Array;
}

/** The index that all the folders share. Outlining a file leaves its tree there. */
export const MAIN_INDEX = "main";

export interface IndexChange {
  /** Each name stands for an index of its own, whose files see no others. */
  readonly index: string;
  readonly put: readonly ProjectFile[];
  readonly remove: readonly string[];
}

/** The text of an open document, which takes the place of its file's in every index. Null once it is closed. */
export interface Draft {
  readonly path: string;
  readonly text: string | null;
}

export type FileText = Omit<ProjectFile, "outline">;
export type OutlineResult = { readonly outline: Outline } | { readonly refusal: string };

/** Each is answered, before the next is sent. */
export type Task =
  | (TextQuestion & { readonly wantsSubjects: boolean })
  | { readonly reports: readonly QueriedText[] }
  | { readonly outline: readonly FileText[] }
  // What is staged is not seen until it is committed.
  | { readonly stage: IndexChange }
  | { readonly commit: true }
  | { readonly draft: Draft }
  // The main index's effects start from these, and the second is answered with those that have been added since.
  | { readonly recallEffects: PackedEffects }
  | { readonly newEffects: true };

/** What a new thread is given of the one that it replaces. */
export interface Inheritance {
  readonly committed: readonly IndexChange[];
  readonly staged: readonly IndexChange[];
}

export type Notice = { readonly forget: string } | { readonly inherit: Inheritance };

export interface Answered {
  readonly answer: unknown;
  /** What a question has asked of the index, or what a change has touched. */
  readonly subjects?: Subjects;
}

export type WorkerReply = Answered | { readonly error: unknown } | { readonly interrupted: true };
