// That a parameter is its caller's object, and what the visible callers pass.

import type { HeapObject } from "../../heap/object";
import type { Called } from "../../interpreter/state/events";
import type { Call, Def, Local, Span } from "../../syntax/tree";
import type { Sighting } from "../recording";
import { callsOf } from "./callers";
import { series, type HoverLine, type HoverSubject } from "./subject";

const MOST_CALLERS = 4;

export function parameterLines(subject: HoverSubject): HoverLine[] {
  const { name, recording } = subject;
  if (name.kind !== "local" || name.local.role !== "parameter" || isRebound(name.local, name)) return [];
  const { local } = name;
  const def = recording.program.definitions.find(({ scope }) => scope === local.scope);
  if (!def || def.parameters.block?.local === local) return [];
  if (def.parameters.rest?.local === local)
    return [["A new Array of the remaining arguments. What is in it is not copied."]];
  if (def.parameters.keywordRest?.local === local)
    return [["A new Hash of the remaining keywords. Their values are not copied."]];
  if (subject.sightings.every((sighting) => isDefault(sighting, local))) return [];

  const followed = recording.evidence.followedCalls.flatMap((call) => followedCall(call, def) ?? []);
  // A script's run has come by every call that it makes.
  const named = recording.interpretation.isScript && followed.length > 0 ? [] : callsOf(subject, def);
  const sure = new Set([
    ...followed.sort((a, b) => a.start - b.start),
    ...named.flatMap((it) => (it.isSure ? it.call : [])),
  ]);
  const listed = (opening: string, calls: readonly Call[]): HoverLine => {
    const written = calls.flatMap((call) => writtenArgument(call, def, local) ?? []);
    const items = written.map((argument) => [subject.code(argument), ...subject.where(argument)]);
    return items.length === 0
      ? []
      : [opening, ...series(items.slice(0, MOST_CALLERS)), items.length > MOST_CALLERS ? ", and others" : ""];
  };
  const likely = listed(
    "May come from ",
    named.flatMap(({ call }) => (sure.has(call) ? [] : call)),
  );
  const line = ["A parameter: what is passed is the caller's own object, not a copy.", ...listed(" From ", [...sure])];
  return likely.length > 0 ? [line, likely] : [line];
}

export function isBlockParameter({ recording }: HoverSubject, { site }: HeapObject): boolean {
  return recording.program.definitions.some(({ parameters }) => parameters.block === site);
}

function isRebound(local: Local, at: Span): boolean {
  return local.writes.some(
    ({ start }) => start > local.declaration.start && (start <= at.start || local.writtenInLoop),
  );
}

/** A default value is the method's own object, and so is the hash that gathers keywords for a positional parameter. */
function isDefault({ value, activation }: Sighting, local: Local): boolean {
  return value.objects.length > 0 && value.objects.every((it) => !it.outside && it.chain === activation.ownerOf(local));
}

function followedCall({ method, invocation }: Called, def: Def): Call | null {
  const call = invocation.node;
  if (method.kind !== "code" || method.def !== def || call?.kind !== "call") return null;
  // The arguments of `send(:f, x)` are not those of `f`.
  return call.name === invocation.name || (call.name === "new" && def.name === "initialize") ? call : null;
}

/** The argument that a call writes for a parameter, where positions or keywords alone tell. */
function writtenArgument(call: Call, def: Def, local: Local): Span | null {
  const { required, optional, post, keywords, keywordRest } = def.parameters;
  const last = call.args.at(-1);
  const entries = last?.kind === "hash" && !last.braces ? last.entries : null;
  if (keywords.some(({ variable }) => variable.local === local))
    return (
      entries?.findLast((it) => it.kind === "pair" && it.key.kind === "symbol" && it.key.parts[0] === local.name)
        ?.value ?? null
    );
  const positional = entries ? call.args.slice(0, -1) : call.args;
  const takesKeywords = keywords.length > 0 || keywordRest !== null;
  const leading = [...required, ...(post.length > 0 ? [] : optional.map((it) => it.variable))];
  const index = leading.findIndex((it) => it.kind === "local" && it.local === local);
  if (index < 0 || positional.slice(0, index + 1).some(({ kind }) => kind === "splat")) return null;
  const isGathered = index === positional.length && !takesKeywords && entries?.some(({ kind }) => kind === "pair");
  return positional[index] ?? (isGathered ? (last ?? null) : null);
}
