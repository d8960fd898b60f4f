// The panel's HTML page. It holds nothing of the user's program, and its policy allows only the extension's own files.

export interface PageSources {
  /** Where the extension's files are served from, as a source in a content security policy. */
  readonly origin: string;
  readonly nonce: string;
  readonly script: string;
  readonly styles: string;
  readonly worker: string;
}

export function pageOf({ origin, nonce, script, styles, worker }: PageSources): string {
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${origin}`,
    // A webview may start a worker only from a blob, so it fetches the worker's code first.
    `connect-src ${origin}`,
    "worker-src blob:",
    // A PNG is made by painting the SVG as an image.
    "img-src blob:",
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Heap diagram</title>
    <link rel="stylesheet" href="${styles}">
  </head>
  <body>
    <main data-worker="${worker}"></main>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}
