// The analysis under test, as a function from source to its explanation.

import { Analysis } from "../../server/src/views/analysis";
import { loadParser } from "../../server/src/workspace/load-parser";
import type { Explain } from "./trace-check";
import { within } from "./watchdog";

/** Far beyond any honest analysis, on the slowest machine. */
const HANG_MS = 60_000;

/** The function throws where the analysis gave up through a fault, so that its silence cannot pass for being right. */
export async function loadExplain(): Promise<Explain> {
  const parser = await loadParser();
  return (source) => {
    const analysis = new Analysis(parser, source);
    const explanation = within(HANG_MS, () => analysis.explain());
    const fault = analysis.problems().find(({ kind }) => kind === "internal");
    if (fault) throw new Error(`The analysis failed: ${fault.message}`);
    return explanation;
  };
}
