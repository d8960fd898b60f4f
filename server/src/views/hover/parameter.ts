// That a parameter is its caller's object, and what the visible callers pass.

import type { Call, CallTarget, Def, Local, Span } from "../../syntax/tree";
import type { Sighting } from "../recording";
import { series, type HoverLine, type HoverSubject } from "./subject";

const MOST_CALLERS = 4;

export function parameterLines(subject: HoverSubject): HoverLine[] {
  const local = parameterOf(subject);
  if (!local) return [];
  const written = subject.recording.evidence.calls.flatMap(({ method, invocation }) => {
    const isItsMethod = method.kind === "code" && method.def.scope === local.scope;
    return (isItsMethod ? writtenArgument(invocation.node, method.def, local) : null) ?? [];
  });
  const callers = [...new Set(written)].map((argument) => [subject.code(argument), ...subject.where(argument)]);
  const opening = "A parameter: what is passed is the caller's own object, not a copy.";
  return [callers.length === 0 ? [opening] : [`${opening} From `, ...series(callers, ", ", MOST_CALLERS)]];
}

/** The method's parameter that the name is, while it still holds what the caller passed. */
function parameterOf({ name, sightings }: HoverSubject): Local | null {
  if (name.kind !== "local" || name.local.role !== "parameter" || name.local.scope.kind !== "method") return null;
  const { local } = name;
  // `*rest` and a default value are the method's own objects.
  const isMadeHere = ({ value, activation }: Sighting): boolean =>
    value.objects.length > 0 && value.objects.every((it) => !it.outside && it.chain === activation.ownerOf(local));
  const rebinds = ({ start }: Span): boolean =>
    start > local.declaration.start && (start <= name.start || local.writtenInLoop);
  return sightings.every(isMadeHere) || local.writes.some(rebinds) ? null : local;
}

/** The argument that a call writes for a parameter, where positions or keywords alone tell. */
function writtenArgument(call: Call | CallTarget | null, { parameters }: Def, local: Local): Span | null {
  if (call?.kind !== "call") return null;
  const last = call.args.at(-1);
  const keywords = last?.kind === "hash" && !last.braces && parameters.keywords.length > 0 ? last.entries : null;
  const named = keywords?.find(
    (it) => it.kind === "pair" && it.key.kind === "symbol" && it.key.parts[0] === local.name,
  );
  if (named) return named.value;
  const optional = parameters.post.length > 0 ? [] : parameters.optional.map((it) => it.variable);
  const index = [...parameters.required, ...optional].findIndex((it) => it.kind === "local" && it.local === local);
  const leading = (keywords ? call.args.slice(0, -1) : call.args).slice(0, index + 1);
  return leading.some(({ kind }) => kind === "splat") ? null : (leading[index] ?? null);
}
