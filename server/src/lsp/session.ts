// What the parts of the server share for as long as an editor is connected.

import type { Connection } from "vscode-languageserver";
import type { AnalysisLanes } from "../workspace/analysis-lanes";
import type { DiskPolling } from "../workspace/disk-polling";
import type { ClientFeatures } from "./client-features";
import type { ConfigurationDiagnostics } from "./configuration-diagnostics";
import type { FaultLog } from "./fault-log";
import type { Folders } from "./folders";
import type { Settings } from "./settings";
import type { Snapshot } from "./snapshot";

export interface Session {
  readonly connection: Connection;
  /** It changes once, at `initialize`. */
  readonly client: ClientFeatures;
  readonly lanes: AnalysisLanes;
  /** The open documents that are analysed, by URI. */
  readonly documents: ReadonlyMap<string, Snapshot>;
  readonly folders: Folders;
  readonly settings: Settings;
  readonly polling: DiskPolling;
  readonly faults: FaultLog;
  readonly configurations: ConfigurationDiagnostics;
}
