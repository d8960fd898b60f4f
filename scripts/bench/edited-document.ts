// An open document in which a variable is renamed again and again, so that a stale answer gives itself away.

import { at, type Editor, range } from "../../test/lsp/editor";

const METHOD_HEADER = /^ *def \w+(\(.*\))?$/;
const HALF_TYPED = "      total = [first, second.";
/** VS Code asks for the lines in view, and for a screenful above and below them. */
const LINES_HINTED = 150;

export class EditedDocument {
  private readonly line: number;
  private readonly laterLine: number;
  private code = "";
  private edits = 0;

  /** The edits go to the start of the first method past the middle of the text. */
  constructor(
    private readonly editor: Editor,
    readonly uri: string,
    text: string,
  ) {
    const lines = text.split("\n");
    const bodies = lines.flatMap((line, index) => (METHOD_HEADER.test(line) ? [index + 1] : []));
    [this.line, this.laterLine] = bodies.filter((line) => line > lines.length / 2);
    editor.open(uri, lines.toSpliced(this.line, 0, "").join("\n"));
  }

  /** Leaves a syntax error in the next method. */
  breakNextMethod(): void {
    this.editor.edit(this.uri, range(this.laterLine + 1, 0), `${HALF_TYPED}\n`);
  }

  async editAndHover(): Promise<void> {
    const name = this.rename();
    const position = at(this.line, this.code.lastIndexOf("list"));
    expectMention(name, await this.editor.request("textDocument/hover", this.uri, { position }));
  }

  async editAndHint(): Promise<void> {
    const name = this.rename();
    const screens = { start: at(this.line - LINES_HINTED / 2, 0), end: at(this.line + LINES_HINTED / 2, 0) };
    expectMention(name, await this.editor.request("textDocument/inlayHint", this.uri, { range: screens }));
  }

  private rename(): string {
    const name = `name${++this.edits}`;
    const code = `      list = []; ${name} = list; list << 1; p ${name}`;
    this.editor.edit(this.uri, range(this.line, 0, this.code.length), code);
    this.code = code;
    return name;
  }
}

function expectMention(name: string, answer: unknown): void {
  const text = JSON.stringify(answer);
  if (!new RegExp(`${name}\\b`).test(text)) throw new Error(`The answer does not mention ${name}: ${text}`);
}
