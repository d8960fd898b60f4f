// What the server's two threads keep alive, the wasm heap included, over many edits and after documents close.

import { once } from "node:events";
import { at, type Editor, VS_CODE } from "../../test/lsp/editor";
import { LARGE_FILES, libraryText, SMALL_FILE } from "./corpus";
import { EditedDocument } from "./edited-document";
import { count, type Figure, megabytes } from "./figure";
import { NODE_PROBE, serverEditor } from "./processes";

/** The engine's compiled code and feedback come and go, so flat is within a few percent. */
const TARGET = 1.05;
const EDITS = 10_000;
const WARM_UP_EDITS = 2_000;

export async function* memoryOverEdits(): AsyncIterable<Figure> {
  const editor = await serverEditor(["--expose-gc", NODE_PROBE]).start(VS_CODE);
  try {
    yield await editing(editor);
    yield await closing(editor);
  } finally {
    editor.stop();
  }
}

async function editing(editor: Editor): Promise<Figure> {
  const document = new EditedDocument(editor, "untitled:small", await libraryText(SMALL_FILE));
  let warm = 0;
  for (let edit = 1; edit <= EDITS; edit++) {
    await document.editAndHover();
    if (edit === WARM_UP_EDITS) warm = await liveBytes(editor);
  }
  const last = await liveBytes(editor);
  const detail = `${megabytes(last)} against ${megabytes(warm)} after ${count(WARM_UP_EDITS)}`;
  return { label: `after ${count(EDITS)} edits`, ratio: last / warm, target: TARGET, detail };
}

async function closing(editor: Editor): Promise<Figure> {
  const texts = await Promise.all(LARGE_FILES.map(libraryText));
  const visit = async (round: number): Promise<{ open: number; closed: number }> => {
    const documents = texts.map((text, index) => new EditedDocument(editor, `untitled:${round}-${index}`, text));
    for (const document of documents) await document.editAndHover();
    const open = await liveBytes(editor);
    for (const { uri } of documents) editor.notify("textDocument/didClose", { textDocument: { uri } });
    // Messages are handled in order, so this answer comes after the documents are forgotten.
    await editor.request("textDocument/hover", "untitled:small", { position: at(0, 0) });
    return { open, closed: await liveBytes(editor) };
  };
  // The wasm heap never shrinks, and these files need code compiled that the small one did not.
  let before = 0;
  for (let round = 0; round < 5; round++) before = (await visit(round)).closed;
  const { open, closed } = await visit(5);
  const detail = `${megabytes(closed)} against ${megabytes(before)}; ${megabytes(open)} while open`;
  return {
    label: `after ${texts.length} large files are opened and closed`,
    ratio: closed / before,
    target: TARGET,
    detail,
  };
}

async function liveBytes({ process: server }: Editor): Promise<number> {
  server.send("measure");
  const [bytes] = await once(server, "message");
  return bytes;
}
