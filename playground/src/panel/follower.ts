// Decides which moment the diagram shows as the user moves, types and steps, and fetches it.

import { contentAfter } from "../../../client/src/panel/continuity";
import type { ShowDiagramArguments } from "../../../server/src/lsp/protocol";
import type { Diagram, DiagramRequest } from "../../../server/src/views/diagram-data";
import type { Content, Move, PanelState } from "../../../webview/src/messages";
import type { Focus } from "../../../webview/src/selection";
import { destinationOf } from "../../../webview/src/steps";
import type { LanguageClient } from "../language-client";
import type { SharedMoment } from "../links";

/** For the panel's heading and the names of exports. */
const FILE_NAME = "program.rb";

const NOTICEABLE_MILLISECONDS = 400;

export class DiagramFollower {
  private request: DiagramRequest = { at: "end" };
  /** The line that a link's step is expected on. */
  private linkedLine: number | null = null;
  private content: Content = { kind: "waiting" };
  /** That of the text whose offsets the content has. */
  private version: number | null = null;
  private pinned = false;
  private focus: Focus | null = null;
  /** While a line is half typed the last good picture stays. Once the cursor is moved, the picture follows it again. */
  private isEditing = false;
  private outdated = false;
  private fetching = false;
  private busy = false;

  constructor(
    private readonly client: LanguageClient,
    private readonly changed: () => void,
  ) {}

  get state(): PanelState {
    return { content: this.content, pinned: this.pinned, focus: this.focus, busy: this.busy };
  }

  /** The diagram on show, unless the text has changed since. */
  get current(): Diagram | undefined {
    return this.content.kind === "diagram" && this.version === this.client.version ? this.content.diagram : undefined;
  }

  get isStepping(): boolean {
    return this.request.at === "step";
  }

  /** For a program that has just been opened. */
  start(moment: SharedMoment | null): void {
    this.pinned = false;
    this.focus = null;
    this.aim(moment ? { at: "step", run: moment.run, index: moment.index } : { at: "end" }, moment?.line);
  }

  follow(cursor: number): void {
    if (this.pinned) return;
    if (this.focus?.on === "objects") this.focus = null;
    this.aim({ at: "offset", offset: cursor });
  }

  /** An edit renumbers the steps, so the moment goes back to being a place in the text. `refresh` fetches it. */
  edited(cursor: number, moved: (offset: number) => number): void {
    const { request, content } = this;
    const shownAt = content.kind === "diagram" ? content.diagram.step.span.start : 0;
    const offset = this.pinned ? moved(request.at === "offset" ? request.offset : shownAt) : cursor;
    if (!this.pinned && this.focus?.on === "objects") this.focus = null;
    this.request = { at: "offset", offset };
    this.linkedLine = null;
    this.isEditing = true;
  }

  step(to: Move | number): void {
    const step = this.current?.step;
    if (!step) return;
    const index = destinationOf(to, step, this.request.at === "step" ? this.request.index : step.index);
    if (index !== null) this.aim({ at: "step", run: step.run, index });
  }

  show({ offset, objects, request }: ShowDiagramArguments): void {
    this.focus = objects.length > 0 ? { on: "objects", keys: objects } : null;
    this.aim(request ?? { at: "offset", offset });
  }

  setPinned(pinned: boolean, cursor: number): void {
    this.pinned = pinned;
    this.follow(cursor);
    this.changed();
  }

  setFocus(focus: Focus | null): void {
    this.focus = focus;
    this.changed();
  }

  /** One request at a time, always for the newest moment, so that a held key builds up no queue. */
  async refresh(): Promise<void> {
    this.outdated = true;
    if (this.fetching) return;
    this.fetching = true;
    while (this.outdated) {
      this.outdated = false;
      const slow = setTimeout(() => this.setBusy(true), NOTICEABLE_MILLISECONDS);
      await this.load();
      clearTimeout(slow);
      this.setBusy(false);
    }
    this.fetching = false;
  }

  private aim(request: DiagramRequest, linkedLine?: number): void {
    this.request = request;
    this.linkedLine = linkedLine ?? null;
    this.isEditing = false;
    void this.refresh();
  }

  private setBusy(busy: boolean): void {
    this.busy = busy;
    this.changed();
  }

  private async load(): Promise<void> {
    const { request, linkedLine } = this;
    const { uri } = this.client;
    try {
      const result = await this.client.diagram(request);
      if (result === null) return;
      if (request === this.request && linkedLine !== null && result.diagram?.step.line !== linkedLine) {
        this.aim({ at: "line", line: linkedLine });
        return;
      }
      this.content = contentAfter(this.isEditing ? this.content : { kind: "waiting" }, result, uri, FILE_NAME);
      this.version = this.content.kind === "diagram" && this.content.quality === "last-good" ? null : result.version;
    } catch (error) {
      this.content = { kind: "failed", message: error instanceof Error ? error.message : String(error) };
    }
  }
}
