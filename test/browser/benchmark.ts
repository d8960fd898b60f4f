// Times the diagram of 30 objects from a request to its paint. Run it with `npx tsx test/browser/benchmark.ts`.

import { cpus, loadavg } from "node:os";
import { Analysis } from "../../server/src/views/analysis";
import { loadParser } from "../../server/src/workspace/load-parser";
import type { PanelState } from "../../webview/src/messages";
import { NARROW, PanelPage, WIDE } from "./panel-page";

const ROUNDS = 40;

/** Ten teams of three objects each, then one rebinding a line, so that no step can reuse the last one's layout. */
const TEAMS = Array.from({ length: 10 }, (_, at) => `team${at} = { members: [], scores: [${at}] }`);
const MOVES = Array.from(
  { length: ROUNDS },
  (_, at) => `chosen = team${(at * 7) % 10}[:${at % 3 ? "members" : "scores"}]`,
);

/** Runs in the page: resolves with the time until the frame that shows the state has been painted. */
const PAINT = `(state) => new Promise((resolve) => {
  const start = performance.now();
  const observer = new MutationObserver(() => {
    if (document.querySelector(".file")?.textContent !== state.content.fileName) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
  });
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  window.postMessage(state);
})`;

function summary(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(share * sorted.length)].toFixed(0);
  return `median ${at(0.5)} ms, 90th percentile ${at(0.9)} ms`;
}

async function main(): Promise<void> {
  const analysis = new Analysis(await loadParser(), [...TEAMS, ...MOVES].join("\n"));
  const panel = await PanelPage.open();
  try {
    for (const size of [WIDE, NARROW]) {
      await panel.page.setViewportSize(size);
      await panel.reload();
      const totals: number[] = [];
      let objects = 0;
      for (let round = 1; round <= ROUNDS; round++) {
        const start = performance.now();
        const diagram = analysis.diagram({ at: "line", line: TEAMS.length + round });
        const analysed = performance.now() - start;
        if (!diagram) throw new Error("The benchmark's program has no diagram.");
        objects = diagram.objects.length;
        const content = {
          kind: "diagram",
          uri: "teams",
          fileName: `round${round}`,
          diagram,
          quality: "current",
        } as const;
        const state: PanelState = { content, pinned: false, focus: null };
        totals.push(analysed + Number(await panel.page.evaluate(`(${PAINT})(${JSON.stringify(state)})`)));
      }
      console.log(`${objects} objects at ${size.width} pixels: ${summary(totals)}; first ${totals[0].toFixed(0)} ms`);
    }
  } finally {
    await panel.close();
  }
  console.log(`${cpus().length} cores, ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}`);
}

void main();
