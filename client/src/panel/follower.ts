// Decides which moment the diagram shows as the user moves, types and steps, and fetches it while a panel is in view.

import { type Disposable, EventEmitter, type Memento, Selection, type TextDocument } from "vscode";
import { type TextDocumentChangeEvent, type TextEditor, TextEditorRevealType, Uri, window, workspace } from "vscode";
import { type BaseLanguageClient, State } from "vscode-languageclient";
import { DIAGRAM_REQUEST, type DiagramParams, type DiagramResult } from "../../../server/src/lsp/protocol";
import type { DiagramRequest } from "../../../server/src/views/diagram-data";
import type { Content, Move, PanelState } from "../../../webview/src/messages";
import type { Focus } from "../../../webview/src/selection";
import { destinationOf } from "../../../webview/src/steps";
import { hasRuby } from "../language-client";
import { contentAfter, offsetAfter } from "./continuity";
import { editorsOf, type LocatedDiagram, rangeOf, showElsewhere } from "./editor-marks";

/** Longer than the gap between two keys of a fast typist, so that a word is analysed once. */
const TYPING_MILLISECONDS = 150;

const NOTICEABLE_MILLISECONDS = 400;

const OPENING_ATTEMPTS = 20;
const OPENING_MILLISECONDS = 250;

const PIN_KEY = "diagram.pin";
const FOCUS_KEY = "diagram.focus";

interface Target {
  readonly document: TextDocument;
  readonly request: DiagramRequest;
  /** For a step, a place in the Markdown block that it belongs to. */
  readonly offset?: number;
}

export class Follower implements Disposable {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions: Pick<Disposable, "dispose">[];

  private target: Target | undefined;
  private content: Content = { kind: "waiting" };
  /** The document and version that the content's offsets belong to. */
  private source: { document: TextDocument; version: number } | undefined;
  private pinned = false;
  private focus: Focus | null = null;
  /** The cursor as last seen. An editor that only regains the keyboard has not moved it. */
  private cursor: { document: TextDocument; offset: number; version: number } | undefined;
  /** The user has done nothing since the last edit but type. */
  private isEditing = false;

  private watched = false;
  private outdated = true;
  private fetching = false;
  private busy = false;
  private typing: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly client: BaseLanguageClient,
    private readonly memory: Memento,
  ) {
    this.subscriptions = [
      this.changed,
      client.onDidChangeState(() => this.refresh()),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeVisibleTextEditors(() => this.follow(window.activeTextEditor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === window.activeTextEditor) this.follow(textEditor);
      }),
      workspace.onDidChangeTextDocument((event) => this.edited(event)),
      // A change of language closes the document and opens it again.
      workspace.onDidOpenTextDocument(() => this.follow(window.activeTextEditor)),
      workspace.onDidCloseTextDocument((document) => {
        if (document === this.target?.document) this.setPinned(false);
      }),
    ];
    this.follow(window.activeTextEditor);
    void this.restorePin();
  }

  get state(): PanelState {
    return { content: this.content, pinned: this.pinned, focus: this.focus, busy: this.busy };
  }

  /** The diagram on show, unless the text has changed since. */
  get current(): LocatedDiagram | undefined {
    const { content, source } = this;
    if (content.kind !== "diagram" || !source || source.version !== source.document.version) return undefined;
    return { document: source.document, diagram: content.diagram };
  }

  setWatched(watched: boolean): void {
    this.watched = watched;
    void this.fetch();
  }

  refresh(): void {
    this.outdated = true;
    void this.fetch();
  }

  step(to: Move | number): void {
    const { current, target } = this;
    if (!current || current.document !== target?.document) return;
    const { step } = current.diagram;
    const index = destinationOf(to, step, target.request.at === "step" ? target.request.index : step.index);
    if (index === null) return;
    this.aim({ document: current.document, request: { at: "step", run: step.run, index }, offset: step.span.start });
  }

  async showAt(uri: Uri, offset: number, objects: readonly string[], request?: DiagramRequest): Promise<void> {
    const document = await workspace.openTextDocument(uri);
    this.isEditing = false;
    this.focus = objects.length > 0 ? { on: "objects", keys: objects } : null;
    this.aim({ document, request: request ?? { at: "offset", offset }, offset });
  }

  setPinned(pinned: boolean): void {
    this.pinned = pinned;
    this.rememberPin();
    if (!pinned) {
      this.cursor = undefined;
      this.follow(window.activeTextEditor ?? editorsOf(this.target?.document)[0]);
    }
    this.changed.fire();
  }

  setFocus(focus: Focus | null): void {
    this.focus = focus;
    void this.memory.update(
      FOCUS_KEY,
      focus?.on === "objects" ? undefined : { uri: this.target?.document.uri.toString(), focus },
    );
    this.changed.fire();
  }

  /** Selects the code that made an object. The picture stays, or the click would take away what was clicked. */
  async goToOrigin(key: string): Promise<void> {
    const { current } = this;
    const object = current?.diagram.objects.find((each) => each.key === key);
    if (current && object?.madeElsewhere) return showElsewhere(object.madeElsewhere, current.document);
    const span = object?.madeAt ?? object?.names[0];
    if (!current || !span) return;
    const { document } = current;
    const editor = editorsOf(document)[0] ?? (await window.showTextDocument(document, { preserveFocus: true }));
    const range = rangeOf(document, span);
    this.cursor = { document, offset: span.start, version: document.version };
    editor.selection = new Selection(range.end, range.start);
    editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
  }

  dispose(): void {
    clearTimeout(this.typing);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private follow(editor: TextEditor | undefined): void {
    if (this.pinned) return;
    const isRuby = ({ document }: TextEditor): boolean => hasRuby(document);
    const leader = editor && isRuby(editor) ? editor : undefined;
    // With the keyboard in the panel, a terminal or another file, the picture stays while its code is in view.
    if (!leader && editorsOf(this.target?.document).some(isRuby)) return;
    const followed = leader ?? window.visibleTextEditors.find(isRuby);
    if (!followed) {
      this.aim(undefined);
      return;
    }

    const { document, selection } = followed;
    const offset = document.offsetAt(selection.active);
    if (this.cursor?.document === document && this.cursor.offset === offset && this.target) return;
    // Typing moves the cursor too, but never twice in one version of the text.
    if (this.cursor?.document !== document || this.cursor.version === document.version) this.isEditing = false;
    this.cursor = { document, offset, version: document.version };
    if (this.focus?.on === "objects" || document !== this.target?.document) this.focus = this.focusFor(document);
    this.aim({ document, request: { at: "offset", offset } });
  }

  private edited({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (document !== this.target?.document || contentChanges.length === 0) return;
    this.isEditing = true;
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      // An edit, such as deleting forwards, need not have moved the cursor.
      if (this.cursor?.document === document) this.cursor.version = document.version;
      this.typing = undefined;
      this.refresh();
    }, TYPING_MILLISECONDS);
    // An edit renumbers the steps, so the target goes back to being a place in the text.
    const { request } = this.target;
    const shownAt = this.content.kind === "diagram" ? this.content.diagram.step.span.start : 0;
    const offset = offsetAfter(request.at === "offset" ? request.offset : shownAt, contentChanges);
    this.aim({ document, request: { at: "offset", offset } });
  }

  private aim(target: Target | undefined): void {
    this.target = target;
    if (this.pinned) this.rememberPin();
    this.refresh();
  }

  /** One request at a time, always for the newest target, so that a held key builds up no queue. */
  private async fetch(): Promise<void> {
    if (this.fetching) return;
    this.fetching = true;
    while (this.outdated && this.watched && this.typing === undefined) {
      this.outdated = false;
      const slow = setTimeout(() => this.setBusy(true), NOTICEABLE_MILLISECONDS);
      await this.load(this.target);
      clearTimeout(slow);
      this.setBusy(false);
    }
    this.fetching = false;
  }

  private setBusy(busy: boolean): void {
    this.busy = busy;
    if (busy && this.content.kind !== "diagram") this.content = { kind: "waiting" };
    this.changed.fire();
  }

  private async load(target: Target | undefined): Promise<void> {
    if (!target || !this.client.isRunning()) {
      this.content = { kind: !target ? "no-file" : this.client.state === State.Stopped ? "stopped" : "waiting" };
      return;
    }
    const { document, request, offset } = target;
    const uri = this.client.code2ProtocolConverter.asUri(document.uri);
    try {
      const params: DiagramParams = { textDocument: { uri }, request, offset };
      const result = await this.ask(params);
      const before: Content = this.isEditing ? this.content : { kind: "waiting" };
      this.content = contentAfter(before, result, uri, document.uri.path.split("/").at(-1) ?? "");
      const lastGood = this.content.kind === "diagram" && this.content.quality === "last-good";
      this.source = lastGood ? undefined : { document, version: result.version };
    } catch (error) {
      this.content = { kind: "failed", message: error instanceof Error ? error.message : String(error) };
    }
    if (request.at === "step" && this.current) {
      const { start } = rangeOf(document, this.current.diagram.step.span);
      for (const editor of editorsOf(document)) {
        editor.revealRange(new Selection(start, start), TextEditorRevealType.InCenterIfOutsideViewport);
      }
    }
  }

  /** A server that has just started answers null until it has been sent the open documents. */
  private async ask(params: DiagramParams): Promise<DiagramResult> {
    for (let attempt = 0; attempt < OPENING_ATTEMPTS; attempt++) {
      const result = await this.client.sendRequest<DiagramResult | null>(DIAGRAM_REQUEST, params);
      if (result) return result;
      await new Promise((resolve) => setTimeout(resolve, OPENING_MILLISECONDS));
    }
    throw new Error("The language server does not have this file open.");
  }

  /** The name that the user last focused on, if that was in this document. */
  private focusFor({ uri }: TextDocument): Focus | null {
    const kept = this.memory.get<{ uri?: string; focus: Focus | null }>(FOCUS_KEY);
    return kept?.uri === uri.toString() ? kept.focus : null;
  }

  private rememberPin(): void {
    const { pinned, target } = this;
    void this.memory.update(
      PIN_KEY,
      pinned && target
        ? { uri: target.document.uri.toString(), request: target.request, offset: target.offset }
        : undefined,
    );
  }

  private async restorePin(): Promise<void> {
    const pin = this.memory.get<Omit<Target, "document"> & { uri: string }>(PIN_KEY);
    if (!pin) return;
    try {
      const document = await workspace.openTextDocument(Uri.parse(pin.uri));
      this.pinned = true;
      this.focus = this.focusFor(document);
      this.aim({ document, request: pin.request, offset: pin.offset });
    } catch {
      // The file is gone, and the pin with it.
      this.setPinned(false);
    }
  }
}
