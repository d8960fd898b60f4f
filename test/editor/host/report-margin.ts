// Starts each line of mocha's report, which reaches us in one stream with the editor's own, much longer, log.

export const REPORT_MARGIN = "    |";
