// Serves VS Code on loopback, with a profile of its own that is thrown away afterwards.

import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { installCodeServer } from "./install";

export interface ServeOptions {
  /** Null lets in everyone on this machine, and is for tests alone. */
  readonly password: string | null;
  readonly vsix?: string;
  readonly port?: number;
  readonly settings?: Record<string, unknown>;
  /** Every folder is trusted unless this is set. */
  readonly workspaceTrust?: boolean;
  /** Lets an address start an extension's tests. */
  readonly testDriver?: boolean;
}

/** No welcome page, no chat, and nothing that asks the network. */
const QUIET_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.enableExperiments": false,
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "chat.disableAIFeatures": true,
  "json.schemaDownload.enable": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "git.enabled": false,
};

// Node runs no exit handlers when a signal ends it, and the server, being detached, would live on.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

export class CodeServer {
  private constructor(
    private readonly child: ChildProcess,
    private readonly address: URL,
  ) {}

  static async start(options: ServeOptions): Promise<CodeServer> {
    const { node, entry } = installCodeServer();
    const home = createProfile(options.settings);
    const command = [entry, "--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
    const env = environmentFor(home, options.password);
    if (options.vsix) await promisify(execFile)(node, [...command, "--install-extension", options.vsix], { env });
    // Detached, it leads a process group, through which its extension hosts and language servers can be ended too.
    const child = spawn(node, [...command, ...flagsFor(options)], {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    process.prependOnceListener("exit", () => killGroup(child));
    return new CodeServer(child, await listeningAddress(child));
  }

  /** The address that opens a folder. The payload's values are paths: `openFile`, `extensionDevelopmentPath`… */
  url(folder: string, payload: Record<string, string> = {}): string {
    const remote = (path: string): string => `vscode-remote://${this.address.host}${pathToFileURL(path).pathname}`;
    const entries = Object.entries(payload).map(([name, path]) => [name, remote(path)]);
    // A path may end in `:LINE`.
    if (payload.openFile) entries.push(["gotoLineMode", "true"]);
    return `${this.address.href}?${new URLSearchParams({ folder, payload: JSON.stringify(entries) })}`;
  }

  async stop(): Promise<void> {
    if (this.child.exitCode !== null || this.child.signalCode !== null) return;
    killGroup(this.child);
    await once(this.child, "exit");
  }
}

function createProfile(settings: ServeOptions["settings"]): string {
  const home = mkdtempSync(join(tmpdir(), "aliascope-"));
  process.once("exit", () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  mkdirSync(join(home, "data", "User"), { recursive: true });
  writeFileSync(join(home, "data", "User", "settings.json"), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  return home;
}

function environmentFor(home: string, password: string | null): NodeJS.ProcessEnv {
  // In a terminal of VS Code or code-server, these would hand the window to that editor, or replace our password.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(VSCODE_|CODE_SERVER_|HASHED_PASS)/.test(name));
  return {
    ...Object.fromEntries(inherited),
    HOME: home,
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    EXTENSIONS_GALLERY: "{}",
    PASSWORD: password ?? undefined,
  };
}

function flagsFor({ password, port = 0, workspaceTrust, testDriver }: ServeOptions): string[] {
  return [
    ...["--host", "127.0.0.1", "--port", String(port), "--auth", password === null ? "none" : "password"],
    ...["--disable-telemetry", "--disable-update-check", "--disable-proxy", "--disable-getting-started-override"],
    ...(workspaceTrust ? [] : ["--disable-workspace-trust"]),
    ...(testDriver ? ["--vscode-option", "enable-smoke-test-driver"] : []),
  ];
}

function listeningAddress(child: ChildProcess): Promise<URL> {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-10_000);
      const address = /HTTP server listening on (\S+)\s/.exec(output)?.[1];
      if (address) resolve(new URL(address));
    };
    child.stdout?.on("data", read);
    child.stderr?.on("data", read);
    child.once("error", reject);
    child.once("exit", () => reject(new Error(`code-server did not start:\n${output}`)));
  });
}

function killGroup({ pid, exitCode, signalCode }: ChildProcess): void {
  if (pid !== undefined && exitCode === null && signalCode === null) process.kill(-pid, "SIGKILL");
}
