// Serves VS Code with no remote, as vscode.dev is, from code-server's static files. Its one folder is virtual.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, extname, join } from "node:path";
import { listFiles, PackageManager } from "@vscode/vsce";
import { installCodeServer } from "../../scripts/code-server/install";
import { ROOT } from "../../scripts/project";

const TYPES = { ".js": "text/javascript", ".css": "text/css", ".html": "text/html", ".wasm": "application/wasm" };
const BUILT_IN = ["ruby", "yaml", "markdown-basics", "theme-defaults"];
const FOLDER = { scheme: "memory", authority: "test", path: "/project" };

export class WebHost {
  private constructor(private readonly server: Server) {}

  /** Of Aliascope, only the files that go into the .vsix are served. */
  static async start(files: Record<string, string>, settings: object): Promise<WebHost> {
    const vscode = join(dirname(installCodeServer().entry), "../../lib/vscode");
    const packaged = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });

    const contentsOf = async (host: string, top: string, path: string): Promise<string | Buffer> => {
      if (top === "") return pageOf(host, settings);
      if (top === "memory")
        return path === "files.json" ? JSON.stringify(files) : readFile(join(__dirname, "memory-files", path));
      if (top === "aliascope" && packaged.includes(path)) return readFile(join(ROOT, path));
      if (top !== "vscode") throw new Error("not found");
      const bytes = await readFile(join(vscode, path));
      return path.endsWith("workbench/workbench.js") ? withoutRemote(String(bytes)) : bytes;
    };
    const server = createServer(({ url, headers }, response) => {
      const [, top, ...rest] = new URL(url, "http://host").pathname.split("/");
      const type = top === "" ? "text/html" : (TYPES[extname(rest.at(-1) ?? "")] ?? "text/plain");
      contentsOf(headers.host, top, rest.join("/")).then(
        (contents) => response.writeHead(200, { "content-type": type }).end(contents),
        () => response.writeHead(404).end(),
      );
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    return new WebHost(server);
  }

  url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`;
  }

  async stop(): Promise<void> {
    this.server.closeAllConnections();
    await once(this.server.close(), "close");
  }
}

/** code-server's build names its own address as the remote, and keeps the user's data there. */
function withoutRemote(workbench: string): string {
  return workbench
    .replace(",remoteAuthority:location.host}", "}")
    .replace(/(this\.userDataPath\)\.with\(\{scheme:\w+\.)vscodeRemote/, "$1vscodeUserData");
}

function pageOf(host: string, settings: object): string {
  const extensions = ["/aliascope", "/memory", ...BUILT_IN.map((name) => `/vscode/extensions/${name}`)];
  const configuration = {
    folderUri: FOLDER,
    callbackRoute: "/callback",
    userDataPath: "/User",
    isEnabledFileDownloads: true,
    isEnabledFileUploads: true,
    isEnabledCoderGettingStarted: false,
    enableWorkspaceTrust: false,
    productConfiguration: { enableTelemetry: false },
    additionalBuiltinExtensions: extensions.map((path) => ({ scheme: "http", authority: host, path })),
    webviewEndpoint: `http://${host}/vscode/out/vs/workbench/contrib/webview/browser/pre`,
    configurationDefaults: {
      "workbench.startupEditor": "none",
      "workbench.secondarySideBar.defaultVisibility": "hidden",
      "chat.disableAIFeatures": true,
      ...settings,
    },
  };
  return `<!DOCTYPE html><meta charset="utf-8">
    <meta id="vscode-workbench-web-configuration" data-settings='${JSON.stringify(configuration)}'>
    <link rel="stylesheet" href="/vscode/out/vs/code/browser/workbench/workbench.css"><body></body>
    <script>globalThis._VSCODE_FILE_ROOT = location.origin + "/vscode/out/"</script>
    <script type="module" src="/vscode/out/nls.messages.js"></script>
    <script type="module" src="/vscode/out/vs/code/browser/workbench/workbench.js"></script>`;
}
