// Recognises a finding in another version of its file, after lines have moved and messages have been reworded.

import { groupBy } from "../project/group-by";
import type { Finding, Severity } from "../rules/finding";
import type { Lines } from "../syntax/lines";

export interface Fingerprint {
  readonly rule: string;
  /** The rule's own choice, before any configuration. */
  readonly severity: Severity;
  /** The name after the `def` around it, if there is one. */
  readonly method?: string;
  /** The first line of the code that it marks. */
  readonly code: string;
  /** The lines before and after. They only choose among equal findings, and change too often to be stored. */
  readonly surroundings?: string;
}

export interface Recognition {
  readonly known: ReadonlySet<Finding>;
  /** The fingerprints that no finding answers to. */
  readonly unused: readonly Fingerprint[];
}

/** Enough to tell any two lines that people write apart. A generated line can go on for pages. */
const MOST_CODE_CHARACTERS = 160;

const DEFINITION = /^\s*(?:\w+\s+)?def\s+([^\s(;]+)/;

export function fingerprintOf({ rule, severity, span }: Finding, lines: Lines): Fingerprint {
  const line = lines.lineOf(span.start);
  const start = lines.startOf(line);
  const marked = lines.textOf(line).slice(span.start - start, span.end - start);
  const code = marked.replace(/\s+/g, " ").trim().slice(0, MOST_CODE_CHARACTERS);
  const around = [line - 1, line + 1].filter((other) => other >= 1 && other <= lines.count);
  const surroundings = around.map((other) => lines.textOf(other).trim().slice(0, MOST_CODE_CHARACTERS)).join("\n");
  return { rule, severity, method: methodAround(line, lines), code, surroundings };
}

/** What stays the same when a formatter changes the spaces or the kind of quotes. */
export function identityOf({ rule, code }: Fingerprint): string {
  return `${rule} ${unformatted(code)}`;
}

/** Those whose code is nowhere in the text, so that no analysis could find them there. */
export function withCodeGone(fingerprints: readonly Fingerprint[], text: string): Fingerprint[] {
  const whole = fingerprints.length > 0 ? unformatted(text) : "";
  return fingerprints.filter(({ code }) => !whole.includes(unformatted(code)));
}

function unformatted(code: string): string {
  return code.replace(/\s+/g, "").replaceAll("'", '"').normalize();
}

/** Each fingerprint answers for one finding, so a second copy of a known fault is new. */
export function recognise(findings: readonly Finding[], lines: Lines, earlier: readonly Fingerprint[]): Recognition {
  const known = new Set<Finding>();
  if (earlier.length === 0 || findings.length === 0) return { known, unused: earlier };
  const waiting = groupBy(earlier, identityOf);
  const current = findings.map((finding) => ({ finding, now: fingerprintOf(finding, lines) }));
  const methods = new Set(Array.from({ length: lines.count }, (_, index) => methodDefinedOn(index + 1, lines)));
  const likenesses: ((then: Fingerprint, now: Fingerprint) => boolean)[] = [
    (then, now) => then.method === now.method && then.surroundings === now.surroundings,
    (then, now) => then.method === now.method,
    // Its method was renamed, or its code was wrapped in one.
    (then) => then.method === undefined || !methods.has(then.method),
  ];
  for (const isAlike of likenesses) {
    for (const { finding, now } of current.filter((it) => !known.has(it.finding))) {
      const candidates = waiting.get(identityOf(now)) ?? [];
      // A hint that has become a warning tells of harm that was not there before.
      const position = candidates.findIndex((then) => isAlike(then, now) && (isHarm(then) || !isHarm(now)));
      if (position < 0) continue;
      candidates.splice(position, 1);
      known.add(finding);
    }
  }
  return { known, unused: [...waiting.values()].flat() };
}

function isHarm({ severity }: Fingerprint): boolean {
  return severity === "warning" || severity === "error";
}

/** It goes by indentation, since the threads that hold the trees know nothing of baselines. */
function methodAround(start: number, lines: Lines): string | undefined {
  let depth = Infinity;
  for (let line = start; line >= 1 && depth > 0; line--) {
    const text = lines.textOf(line);
    const indentation = text.search(/\S/);
    if (indentation < 0 || indentation >= depth || /^\s*(#|rescue\b|ensure\b|else\b|\))/.test(text)) continue;
    depth = indentation;
    const name = methodDefinedOn(line, lines);
    if (name !== undefined) return name;
  }
  return undefined;
}

function methodDefinedOn(line: number, lines: Lines): string | undefined {
  return DEFINITION.exec(lines.textOf(line))?.[1];
}
