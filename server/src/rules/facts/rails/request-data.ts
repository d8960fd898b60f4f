// Which methods serve one request, job or mail, and which of their values came with it.

import { givesRequestData, isNamedLike } from "../../../conventions";
import type { AnalysedRoutine } from "../../../effects/project-effects";
import { hasTrait } from "../../../models/method-facts";
import type { SelfType } from "../../../project/hierarchy";
import { isCallbackMacro } from "../../../project/macros";
import type { Part } from "../../../syntax/children";
import type { Call, Local, Span } from "../../../syntax/tree";
import type { Evidence } from "../../rule";
import { effectsOf, nameOf } from "../borrowing";
import { sourcesOfField } from "../owners";
import { holdsAny, placementOf } from "../placement";
import { assignmentsTo, partsIn } from "./variables";

export type WorkUnit = "request" | "job" | "mail";

/** What the code runs for, going by its class. Null for code that may as well run once, as the process starts. */
export function unitOf(evidence: Evidence, routine: AnalysedRoutine, at: Span = routine.node.body): WorkUnit | null {
  if (isTemplate(evidence, routine.node)) return "request";
  const owner = selfOf(evidence, routine, at);
  if (!owner || isNamedLike("ofTests", owner.name)) return null;
  const names = effectsOf(evidence).ask((all) => {
    const family = [owner, ...(all.isModule(owner.name) ? (all.descendantsOf(owner) ?? []) : [])];
    return family.flatMap((type) => {
      const { outside, ancestors } = all.lineageOf(type);
      return [type.name, ...outside, ...ancestors.map(({ name }) => name)];
    });
  });
  const parts = names.flatMap((name) => name.split("::"));
  if (parts.some((part) => isNamedLike("job", part))) return "job";
  if (names.some((name) => /(ActionMailer::Base|ApplicationMailer)$/.test(name))) return "mail";
  const servesRequests = (part: string): boolean =>
    isNamedLike("controller", part) || /^(Action|Application)Cable$/.test(part);
  return parts.some(servesRequests) || isMiddleware(evidence, routine) ? "request" : null;
}

/** A template is parsed as the body of a method, as Rails compiles it. */
export function isTemplate({ interpretation: { program } }: Evidence, method: Span): boolean {
  return program.tags !== null && method === program.body.statements[0];
}

/** Rails runs its block on an instance. */
export function isCallbackBlock({ name, receiver, block }: Call): boolean {
  return !receiver && block !== null && (isCallbackMacro(name) || name === "rescue_from");
}

/** For an instance method, or the block of a callback such as `before_action`, which runs on an instance too. */
function selfOf(evidence: Evidence, { owner, member, id }: AnalysedRoutine, at: Span): SelfType | null {
  if (member) return owner.side === "instance" ? owner : null;
  const around = id.path === effectsOf(evidence).own.path ? placementOf(evidence).ancestorsOf(at) : [];
  const isCallback = around.some((it) => it.kind === "call" && isCallbackBlock(it));
  return isCallback ? { name: owner.name, side: "instance" } : null;
}

/** Rack makes one instance, with the application, and calls it with the `env` of every request. */
export function isMiddleware(evidence: Evidence, { owner }: AnalysedRoutine): boolean {
  const project = effectsOf(evidence);
  const [call, constructor] = ["call", "initialize"].map((name) => {
    const [defined] = project.ask((all) => all.inherited(owner, name));
    return defined && project.routineOf(defined);
  });
  const takesEnv = /^env(ironment)?$/.test(call?.effects.parameters.map(({ name }) => name).join() ?? "");
  if (!call || !takesEnv || !/^app(lication)?$/.test(constructor?.effects.parameters[0]?.name ?? "")) return false;
  // `dup.call!(env)` serves each request on a copy.
  return !holdsAny(
    call.node.body,
    (it) => it.kind === "call" && hasTrait(it.name, "duplicates") && (it.receiver?.kind ?? "self") === "self",
  );
}

/** Whether one of the `Inputs` of a routine's effects came with the request, the job or the mail. */
export function isRequestInput(evidence: Evidence, routine: AnalysedRoutine, input: string): boolean {
  const name = nameOf(routine);
  if (input.startsWith(".")) return givesRequestData(input.slice(1));
  if (!input.startsWith("@")) {
    if (name === "perform" || (name === "call" && input.startsWith("env"))) return true;
    // Each public method of a mailer's class makes a mail. What a mixin's are for, we cannot tell.
    const isAction = routine.member?.visibility === "public" && unitOf(evidence, routine) === "mail";
    return isAction && !effectsOf(evidence).ask((all) => all.isModule(routine.owner.name));
  }
  // A view is given the instance variables of its action.
  if (isTemplate(evidence, routine.node)) return true;
  const sources = sourcesOfField(evidence, routine.owner, input) ?? [];
  return sources.some((it) =>
    it.keep.value.inputs.some((other) => !other.startsWith("@") && isRequestInput(evidence, it.routine, other)),
  );
}

/** `Current.user`, `User.current` or `Tenancy.current_account`: the request's data, which any code can ask for. */
export function isAmbientData(part: Part): boolean {
  if (part.kind !== "call" || part.receiver?.kind !== "constant" || part.args.length > 0 || part.block) return false;
  const { name, receiver } = part;
  if (receiver.name === "Current") return /^[a-z_]+$/.test(name) && name !== "reset";
  return name === "current"
    ? isNamedLike("perRequest", receiver.name)
    : name.startsWith("current_") && isNamedLike("perRequest", name);
}

/**
 * All that the text of `code` reads, also by way of locals. Unlike effects, which follow only the data that goes into a
 * value, this includes what merely decides between values.
 */
export function partsBehind(evidence: Evidence, code: readonly Part[]): Part[] {
  const parts = code.flatMap(partsIn);
  const followed = new Set<Local>();
  for (const part of parts) {
    if (part.kind !== "local" || followed.size === followed.add(part.local).size) continue;
    for (const { value } of assignmentsTo(evidence, part)) parts.push(...partsIn(value));
  }
  return parts;
}

/** The part as one of the `Inputs` of effects, if it is a parameter of the routine, a field or a call on `self`. */
export function inputAt({ node }: AnalysedRoutine, part: Part): string | null {
  if (part.kind === "instanceVariable") return part.name;
  if (part.kind === "call") return part.receiver ? null : `.${part.name}`;
  const isParameter = part.kind === "local" && part.local.role === "parameter" && part.local.scope === node.scope;
  return isParameter ? part.local.name : null;
}

/** The conditions on which it depends whether the node runs: of the `if`s around it, and of the guard clauses before it. */
export function conditionsOf(evidence: Evidence, node: Part): Part[] {
  const ancestors = placementOf(evidence).ancestorsOf(node);
  const end = ancestors.findIndex(({ kind }) => kind === "def" || kind === "class" || kind === "module");
  return ancestors.slice(0, end < 0 ? undefined : end).flatMap((outer): Part[] => {
    if (outer.kind === "if")
      return outer.condition.end <= node.start || outer.condition.start >= node.end ? [outer.condition] : [];
    if (outer.kind === "case") return outer.subject ? [outer.subject] : [];
    if (outer.kind !== "sequence") return [];
    return outer.statements.flatMap((it) =>
      it.kind === "if" && it.end <= node.start && holdsAny(it, ({ kind }) => kind === "return") ? it.condition : [],
    );
  });
}
