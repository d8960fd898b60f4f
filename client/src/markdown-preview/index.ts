// Has Markdown's preview show a heap diagram under each block that is marked `ruby aliascope`. This side puts the
// diagram's data into the page, and the page's scripts draw it.

import type MarkdownIt from "markdown-it";
import { commands } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { SNIPPET_REQUEST, type SnippetParams, type SnippetResult } from "../../../server/src/lsp/protocol";
import type { ServerControl } from "../server-control";
import { DIAGRAM_ATTRIBUTE } from "./page-contract";

const MARKED = /^\s*(ruby|rb|irb|pry)\s+aliascope(\s|$)/i;

/** Every keystroke in a block makes another text. Those of one page must all fit, or it would be refreshed for ever. */
const UNUSED_SECONDS = 60;

interface Drawn {
  /** Null while it is being worked out. */
  result: SnippetResult | null;
  usedAt: number;
}

export class PreviewDiagrams {
  private readonly byCode = new Map<string, Drawn>();
  private unanswered = 0;

  constructor(
    private readonly client: BaseLanguageClient,
    private readonly server: ServerControl,
  ) {}

  extend(markdown: MarkdownIt): MarkdownIt {
    const { renderer, utils } = markdown;
    const { fence } = renderer.rules;
    renderer.rules.fence = (tokens, position, ...rest) => {
      const code = fence?.(tokens, position, ...rest) ?? "";
      const token = tokens[position];
      const result = token && MARKED.test(token.info) ? this.resultFor(token.content) : null;
      if (result === null) return code;
      if ("reason" in result) return `${code}<p><em>No heap diagram: ${utils.escapeHtml(result.reason)}</em></p>\n`;
      return `${code}<p ${DIAGRAM_ATTRIBUTE}="${utils.escapeHtml(JSON.stringify(result.diagram))}"></p>\n`;
    };
    return markdown;
  }

  /** Rendering cannot wait, so the page is rendered again once the answers are there. */
  private resultFor(code: string): SnippetResult | null {
    const known = this.byCode.get(code);
    const drawn = known ?? { result: null, usedAt: 0 };
    drawn.usedAt = Date.now();
    if (!known) {
      for (const [old, { usedAt }] of this.byCode)
        if (usedAt < Date.now() - UNUSED_SECONDS * 1000) this.byCode.delete(old);
      this.byCode.set(code, drawn);
      void this.fill(drawn, code);
    }
    return drawn.result;
  }

  private async fill(drawn: Drawn, text: string): Promise<void> {
    this.unanswered++;
    try {
      await this.server.start();
      drawn.result = await this.client.sendRequest<SnippetResult>(SNIPPET_REQUEST, { text } satisfies SnippetParams);
    } catch (error) {
      drawn.result = { reason: error instanceof Error ? error.message : String(error) };
    }
    if (--this.unanswered === 0) await commands.executeCommand("markdown.preview.refresh");
  }
}
