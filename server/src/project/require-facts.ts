// What an analysis has learnt of which files require which. Any new file or `require` may change any of that, and seldom
// does, so each answer is recorded among the analysis's subjects, where it can be checked again.

import { groupBy } from "./group-by";
import { hashOf } from "./hash";
import { fileNameOf } from "./paths";
import type { ProjectFile } from "./project";
import { Requirements } from "./requirements";
import { ANY_REQUIRE, requirersOf } from "./subjects";

/** Each is about one file. The other file, if any, is given by its path. */
export type RequireQuestion =
  | readonly ["target", feature: string, isRelative: boolean]
  | readonly ["requires", path: string]
  | readonly ["requires all"]
  | readonly ["shares a loader", path: string]
  | readonly ["is required"];

/** The path is empty for the analysed file, so that many analyses have the same subject. */
type RequireFact = readonly [path: string, RequireQuestion, answer: unknown];

const PREFIX = `${ANY_REQUIRE} `;

export function answerAbout(requirements: Requirements, file: ProjectFile, question: RequireQuestion): unknown {
  switch (question[0]) {
    case "target":
      return requirements.fileFor(file, { feature: question[1], relative: question[2] })?.path ?? null;
    case "requires":
      return requirements.reachedFrom(file).has(question[1]);
    case "requires all":
      return hashOfPaths(requirements.reachedFrom(file));
    case "shares a loader":
      return requirements.loadedWith(file.path).has(question[1]);
    case "is required":
      return requirements.requirersOf(file.path).length > 0;
  }
}

const hashes = new WeakMap<ReadonlySet<string>, number>();

function hashOfPaths(paths: ReadonlySet<string>): number {
  let hash = hashes.get(paths);
  if (hash === undefined) hashes.set(paths, (hash = hashOf([...paths].sort().join("\0"))));
  return hash;
}

export function factSubject(fact: RequireFact): string {
  return PREFIX + JSON.stringify(fact);
}

export function isFactSubject(subject: string): boolean {
  return subject.startsWith(PREFIX);
}

/** Checks facts against these files, with no more of an index than that needs. */
export class RequireFacts {
  private readonly requirements: Requirements;

  constructor(private readonly files: ReadonlyMap<string, ProjectFile>) {
    const listed = [...files.values()].flatMap((file) => {
      const required = file.outline.requires.map(({ feature }) => requirersOf(fileNameOf(`${feature}.rb`)));
      return [...new Set([fileNameOf(file.path), ...required])].map((subject) => ({ subject, file }));
    });
    const bySubject = groupBy(listed, ({ subject }) => subject);
    this.requirements = new Requirements({
      fileAt: (path) => files.get(path) ?? null,
      filesWith: (subject) => bySubject.get(subject)?.map(({ file }) => file) ?? [],
    });
  }

  /** For a subject of the analysis of the file at `ownPath`. */
  holds(subject: string, ownPath: string): boolean {
    const [path, question, answer] = JSON.parse(subject.slice(PREFIX.length)) as RequireFact;
    const file = this.files.get(path || ownPath);
    return file !== undefined && answerAbout(this.requirements, file, question) === answer;
  }
}
