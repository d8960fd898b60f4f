// Serves dist/playground/ on loopback, as any static host would. `PORT` fixes the port.

import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { ROOT } from "../project";

export const PLAYGROUND = join(ROOT, "dist", "playground");

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".png": "image/png",
  ".wasm": "application/wasm",
};

/** `base` is the path under which the files lie, with a slash at each end. */
export async function servePlayground(port = 0, base = "/"): Promise<{ url: string; server: Server }> {
  const files = new Map((await readdir(PLAYGROUND)).map((name) => [base + name, name])).set(base, "index.html");
  const server = createServer(({ url = "" }, response) => {
    const name = files.get(url.replace(/\?.*/, ""));
    const refuse = () => response.writeHead(404).end("Not found");
    if (name === undefined) return refuse();
    const headers = { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" };
    readFile(join(PLAYGROUND, name)).then((contents) => response.writeHead(200, headers).end(contents), refuse);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`, server };
}

if (require.main === module) {
  servePlayground(Number(process.env.PORT ?? 0)).then(
    ({ url }) => console.log(`Open  ${url}\n\nCtrl+C stops it.`),
    (error: Error) => {
      console.error(`The playground could not be served: ${error.message}`);
      process.exitCode = 1;
    },
  );
}
