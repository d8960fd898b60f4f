// A finding belongs to the file whose code does the harm. One that falls in another file's method moves to our call of
// it if we handed over the object, or if only our code shows it. Otherwise it is that file's own affair.

import { isCommandName } from "../conventions";
import { traceBack, type ProvenanceStep, type Site } from "../heap/provenance";
import type { Activation } from "../interpreter/state/activation";
import type { Mutation } from "../interpreter/state/events";
import { SMALL_PROGRAM } from "../interpreter/loading/limits";
import type { Sources } from "../project/sources";
import { sizeOf } from "../syntax/size";
import type { Span } from "../syntax/tree";
import { activationOf, runOf } from "./facts/changes";
import { resultUseOf } from "./facts/result-use";
import { copyOfPart } from "./fixes/copy";
import type { Fix } from "./finding";
import type { Evidence, RuleReport } from "./rule";
import { carries } from "./facts/provenance-paths";

/** Whether the file that holds the span has a finding of its own there. */
type IsReported = (span: Span) => boolean;

/** Null where the report is not this file's. Its fixes keep to this file, and its related places say where they are. */
export function inOwnFile<R extends RuleReport>(evidence: Evidence, report: R, isReportedThere: IsReported): R | null {
  const { sources } = evidence.interpretation;
  const own = sources.isOwn(report.span) ? report : movedToCall(evidence, report, isReportedThere);
  if (!own) return null;
  const related = own.related.map((it) => {
    const elsewhere = sources.elsewhere(it.span);
    return elsewhere ? { ...it, elsewhere } : it;
  });
  return { ...own, related, fixes: own.fixes.filter(({ edits }) => edits.every(({ span }) => sources.isOwn(span))) };
}

/** The innermost running method that our own code called. */
export function enteredFromOwnFile(sources: Sources, activation: Activation): Activation | null {
  for (let running: Activation | null = activation; running; running = running.caller) {
    if (running.callSite && sources.isOwn(running.callSite)) return running.method ? running : null;
  }
  return null;
}

function movedToCall<R extends RuleReport>(evidence: Evidence, report: R, isReportedThere: IsReported): R | null {
  const { sources, isScript } = evidence.interpretation;
  if (report.severity === "hint") return null;
  for (const event of report.cause
    ? [report.cause]
    : evidence.interpretation.events.filter(({ at }) => at === report.span)) {
    const mutation = event.kind === "mutated" ? event : null;
    const callee = enteredFromOwnFile(sources, event.activation);
    const span = callee?.callSite;
    if (!callee || !span) continue;
    const isRealRun = runOf(event.activation).scope === sources.own.scope && (isScript || isOnSelf(span));
    if (!isRealRun && mutation?.presumed && report.severity === "information") continue;
    const others = report.related.filter((it) => it.span.start !== span.start || it.span.end !== span.end);
    const handover = mutation && handoverOf(sources, mutation);
    const isOurs =
      report.cause !== undefined &&
      (handover !== null || isOfOurMaking(sources, report.cause) || isOfOurNaming(sources, report.cause));
    const playsPart = others.some((it) => sources.isOwn(it.span) && !isCallOnThePath(event.activation, it.span));
    if (evidence.once(usesLibrary) && !concernsCaller(report, { isOurs, playsPart: playsPart || isOnSelf(span) }))
      continue;
    const there = [report.span, ...callsElsewhere(sources, event.activation)];
    if (!isOurs && (!(isRealRun || playsPart) || there.some(isReportedThere))) continue;
    const message = report.message.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
    const change = { span: report.span, message: mutation ? "The change is made here" : "It happens here" };
    const fixes = report.fixes.filter(({ edits }) => edits.every((edit) => sources.isOwn(edit.span)));
    return {
      ...report,
      span,
      message: `Inside \`${(event.activation.method ?? callee.method)?.name ?? ""}\`, ${message}`,
      ...((report.severity === "information" || (!isOurs && !playsPart)) && { movedFrom: report.span.start }),
      related: [...others.filter((it) => it.span.start !== report.span.start), change],
      fixes: fixes.length > 0 || !handover ? fixes : copyArgument(evidence, span, mutation, handover),
    };
  }
  return null;
}

/** The other files are many, or are a gem that the file requires by name. */
function usesLibrary({ interpretation: { sources, neighbours } }: Evidence): boolean {
  if (neighbours?.own.outline.requires.some((it) => !it.relative && neighbours.fileFor(neighbours.own, it)))
    return true;
  const others = sources.programs().filter((program) => program !== sources.own);
  return others.reduce((sum, { body }) => sum + sizeOf(body), 0) > SMALL_PROGRAM;
}

/** Whoever calls into a library wants to hear of harm to their own data, and not of how it works inside. */
function concernsCaller(
  { severity, cause }: RuleReport,
  { isOurs, playsPart }: Record<"isOurs" | "playsPart", boolean>,
): boolean {
  if (severity !== "information") return isOurs || playsPart;
  return isOurs && cause?.change !== "setsField" && cause?.presumed === false;
}

/** The way back from the changed object to an argument of ours. It does not lead through `self`, which is the callee's. */
function handoverOf(sources: Sources, { target }: Mutation): ProvenanceStep[] | null {
  return traceBack(
    target,
    (step, owner) =>
      step.kind === "argument" &&
      step.chain.callSite !== null &&
      sources.isOwn(step.chain.callSite) &&
      carries(step, owner) &&
      // The hash of a `**options`, and the array of a `*args`, are the callee's own.
      step.value.objects.some(({ id, outside }) => outside || id < activationOf(step).frame.id),
    ({ kind }) => kind !== "field",
  );
}

/** As when a subclass gives an instance variable the object that its parent's method changes. */
function isOfOurMaking(sources: Sources, { target }: Mutation): boolean {
  const isData = target.objects.some(
    ({ site, shape }) => site && sources.isOwn(site) && shape !== "instance" && shape !== "module",
  );
  return (
    isData &&
    !traceBack(
      target,
      ({ kind, at }) => kind === "constant" && !sources.isOwn(at),
      () => true,
    )
  );
}

/** Our code has read it from a constant, wherever that is defined, and some other file's object has kept it. */
function isOfOurNaming(sources: Sources, { target }: Mutation): boolean {
  const isOurRead = (step: ProvenanceStep): boolean =>
    step.kind === "constant" && sources.isOwn(step.at) && carries(step, target);
  return (
    target.objects.every(({ shape }) => shape !== "instance" && shape !== "module") &&
    traceBack(target, isOurRead) !== null
  );
}

/** As a macro in a class's body is. */
function isOnSelf(call: Site): boolean {
  return call.kind === "call" && (call.receiver?.kind ?? "self") === "self";
}

function callsElsewhere(sources: Sources, { callSite, caller }: Activation): Span[] {
  return callSite && caller && !sources.isOwn(callSite) ? [callSite, ...callsElsewhere(sources, caller)] : [];
}

function isCallOnThePath(activation: Activation | null, span: Span): boolean {
  return activation !== null && (activation.callSite === span || isCallOnThePath(activation.caller, span));
}

/** Only where the argument itself is changed, it is plain which one that is, and the change is not all that the call is for. */
function copyArgument(evidence: Evidence, call: Site, mutation: Mutation, path: readonly ProvenanceStep[]): Fix[] {
  const parameter = path.at(-1);
  if (call.kind !== "call" || parameter?.chain.callSite !== call || path.some(({ holder }) => holder)) return [];
  if (resultUseOf(evidence, call) === "dropped" && isCommandName(call.name)) return [];
  const read = parameter.value.provenance;
  const argument =
    call.args.length === 1 ? call.args[0] : call.args.find((it) => read?.kind !== "either" && read?.at === it);
  if (!argument || argument.kind === "splat" || argument.kind === "hash") return [];
  return copyOfPart(evidence, argument, mutation, parameter);
}
