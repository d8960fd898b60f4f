// The indexes inside an analysis thread: the files as they are on disk, with the open documents laid over them.

import { effectsCacheOf } from "../effects/project-effects";
import type { Whereabouts } from "../project/neighbours";
import { outlineOf } from "../project/outline";
import { Project, type ProjectFile, type Subjects } from "../project/project";
import type { RubyParser } from "../syntax/parser";
import { reasonOf } from "./error-text";
import { PackedEffectsStore, type PackedEffects, type Packer } from "./packed-effects";
import type { IndexedPath } from "./queries";
import { MAIN_INDEX, type Draft, type FileText, type IndexChange, type OutlineResult } from "./worker-messages";

interface Index {
  readonly project: Project;
  readonly saved: Map<string, ProjectFile>;
}

export class Indexes {
  private readonly byName = new Map<string, Index>();
  private readonly drafts = new Map<string, string>();
  private readonly staged: IndexChange[] = [];
  private effects: PackedEffectsStore | null = null;

  constructor(
    private readonly parser: RubyParser,
    private readonly treeCharacters: number,
    private readonly packer: Packer | null = null,
  ) {}

  whereabouts(place: IndexedPath | undefined): Whereabouts | null {
    const project = place && this.byName.get(place.index)?.project;
    return project ? { project, path: place.path, root: place.root } : null;
  }

  outline(file: FileText): OutlineResult {
    try {
      // The project gives no reason for a refusal, and the parser does.
      return {
        outline: outlineOf(
          this.named(MAIN_INDEX).project.treeOf(file) ?? this.parser.for(file.path).parseAt(file.text, 0),
        ),
      };
    } catch (error) {
      return { refusal: reasonOf(error) };
    }
  }

  stage(change: IndexChange): void {
    const project = this.byName.get(change.index)?.project;
    this.staged.push(project ? { ...change, put: change.put.map((file) => project.sharingText(file)) } : change);
  }

  commit(): Subjects {
    const touched = this.staged.splice(0).flatMap(({ index: name, put, remove }) => {
      const index = this.named(name);
      for (const path of remove) index.saved.delete(path);
      for (const file of put) index.saved.set(file.path, file);
      if (index.saved.size === 0 && name !== MAIN_INDEX) this.byName.delete(name);
      return [...remove, ...put.map(({ path }) => path)].flatMap((path) => this.refresh(index, path));
    });
    return [...new Set(touched)];
  }

  draft({ path, text }: Draft): Subjects {
    if (text === null) this.drafts.delete(path);
    else this.drafts.set(path, text);
    return [...this.byName.values()].flatMap((index) => this.refresh(index, path));
  }

  recallEffects(earlier: PackedEffects): void {
    this.effects = this.packer && new PackedEffectsStore(this.packer, earlier);
    effectsCacheOf(this.named(MAIN_INDEX).project).store = this.effects;
  }

  newEffects(): PackedEffects {
    effectsCacheOf(this.named(MAIN_INDEX).project).flush();
    return this.effects?.written ?? new Map();
  }

  private refresh({ project, saved }: Index, path: string): Subjects {
    const file = saved.get(path);
    if (!file) return project.remove(path);
    const text = this.drafts.get(path) ?? file.text;
    return project.put(text === file.text ? file : project.read(path, file.root, text));
  }

  private named(name: string): Index {
    let index = this.byName.get(name);
    if (!index) {
      index = { project: new Project(this.parser, this.treeCharacters), saved: new Map() };
      this.byName.set(name, index);
    }
    return index;
  }
}
