import assert from "node:assert/strict";
import { Reporter } from "../../cli/src/reporter";
import type { FileReport, QueriedText } from "../../server/src/workspace/queries";

describe("the reports that are wanted at one time", () => {
  let messages: number[];
  const send = (subjects: readonly QueriedText[]) => {
    messages.push(subjects.length);
    if (subjects.some(({ text }) => text === "fatal")) return Promise.reject(new Error("it ended"));
    return Promise.resolve(subjects.map(({ text }) => text.slice(0, 5) as unknown as FileReport));
  };
  const thread = { reports: send, ask: async (subject: QueriedText) => (await send([subject]))[0] };
  const reportsOn = (...texts: string[]) => {
    messages = [];
    const reporter = new Reporter(thread as ConstructorParameters<typeof Reporter>[0]);
    return Promise.all(texts.map((text) => reporter.reportOn({ text }).catch((error: Error) => error.message)));
  };

  it("go in one message, but for a long file", async () => {
    assert.deepEqual(await reportsOn("a", "b", "c", "d".repeat(300_000)), ["a", "b", "c", "ddddd"]);
    assert.deepEqual(messages, [3, 1]);
  });

  it("lose only the file that ends the thread", async () => {
    assert.deepEqual(await reportsOn("a", "fatal", "c"), ["a", "it ended", "c"]);
  });
});
