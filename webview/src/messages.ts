// What the extension and the panel say to each other.

import type { Diagram } from "../../server/src/views/diagram-data";
import type { Focus } from "./selection";

export type Content =
  | { readonly kind: "waiting" | "no-file" | "stopped" }
  | { readonly kind: "no-statement"; readonly broken: boolean }
  | { readonly kind: "failed"; readonly message: string }
  | DiagramContent;

export interface DiagramContent {
  readonly kind: "diagram";
  readonly uri: string;
  readonly fileName: string;
  readonly diagram: Diagram;
  /** With a syntax error in the text, the picture is either the `last-good` one or a `partial` one of what parses. */
  readonly quality: "current" | "last-good" | "partial";
}

/** The extension's only message: all that it knows, so that a panel can start from any one of them. */
export interface PanelState {
  readonly content: Content;
  readonly pinned: boolean;
  readonly focus: Focus | null;
  /** A newer picture is taking long enough to notice. */
  readonly busy?: boolean;
}

export type Move = "first" | "back-over" | "back" | "forward" | "forward-over" | "last";

export type ExportFormat = "svg" | "png" | "mermaid";

export type PanelMessage =
  | { readonly type: "ready" | "retry" | "open-walkthrough" }
  | { readonly type: "step"; readonly to: Move | number }
  | { readonly type: "pin"; readonly pinned: boolean }
  | { readonly type: "focus"; readonly focus: Focus | null }
  | { readonly type: "point"; readonly objects: readonly string[] }
  | { readonly type: "reveal"; readonly object: string }
  /** The data of a PNG is in base 64. */
  | { readonly type: "export"; readonly format: ExportFormat; readonly data: string }
  | { readonly type: "export-failed"; readonly message: string };

export type Send = (message: PanelMessage) => void;
