// Calls the project's own methods: code, accessors, aliases and delegates.

import type { Span } from "../../syntax/tree";
import {
  greaterDoubt,
  LIKELY,
  REMOTE,
  SURE,
  type ChangeEffect,
  type Doubt,
  type Effects,
  type RoutineId,
} from "../data";
import { rootPath } from "../paths";
import type { Callee } from "../surroundings";
import { Application } from "./application";
import { setField } from "./assignment";
import { argumentsOf, send, type Message } from "./calls";
import { read, readRoot, writeRoot } from "./memory";
import { computedFrom, doubted, mapped, NO_OBJECT, routed, type Objects } from "./objects";
import type { MethodRun } from "./run";
import { callUnseen } from "./unseen";

/** An alias of an alias of … is taken for a cycle past this. */
const MAX_FORWARDS = 4;

/** The first of `callees` is the receiver's own, and the others are those of subclasses. */
export function callMembers(run: MethodRun, message: Message, callees: readonly Callee[], doubt: Doubt): Objects {
  noteCall(run, message.nameSpan, callees, doubt !== SURE);
  return run.alternatives(
    callees.map((callee, index) => () => {
      run.at = message.at;
      return callMember(run, message, callee, index === 0 ? doubt : greaterDoubt(doubt, LIKELY), null);
    }),
  );
}

/**
 * For a receiver of unknown class, the project's methods of that name stand in. Only what all of them do is applied.
 * Null if none of them takes these arguments, or if they may all be readers that we cannot follow.
 */
export function callAgreeing(run: MethodRun, message: Message, namesakes: readonly Callee[]): Objects | null {
  const fitting = namesakes.flatMap((callee) => {
    const effects = callee.member.kind === "code" ? run.surroundings.effectsOf(idOf(callee), true) : null;
    // A delegate passes the call on to another of them.
    return callee.member.kind !== "delegate" && fits(callee, effects, message) ? { callee, effects } : [];
  });
  const [first, ...others] = fitting;
  if (!first) return null;
  noteCall(
    run,
    message.nameSpan,
    fitting.map(({ callee }) => callee),
    true,
  );
  const subject = (effects: Effects | null, { path }: ChangeEffect): string =>
    `${path.root} ${effects?.parameters.findIndex(({ name }) => name === path.name) ?? -1}`;
  const isAgreed = (change: ChangeEffect): boolean =>
    others.every(({ effects }) =>
      effects?.changes.some((it) => it.doubt !== REMOTE && subject(effects, it) === subject(first.effects, change)),
    );
  const lends = ({ callee, effects }: typeof first): boolean =>
    callee.member.kind === "reader" || (effects?.returns.borrowed.some((it) => it.doubt !== REMOTE) ?? false);
  const receiver = mapped(message.receiver, (it) =>
    others.length > 0 ? it : { ...it, type: it.type ?? first.callee.owner },
  );
  const result = run.branch(run.state, () =>
    callMember(run, { ...message, receiver, block: null }, first.callee, LIKELY, isAgreed),
  );
  const saysNothing = ({ effects }: typeof first): boolean =>
    effects?.returns.isUnknown === true && effects.returns.made.length === 0;
  if (fitting.every(lends)) return result;
  return fitting.every((it) => lends(it) || saysNothing(it)) && message.args.positional.length === 0
    ? null
    : doubted(result, REMOTE);
}

function fits({ member }: Callee, effects: Effects | null, { args }: Message): boolean {
  const count = args.positional.length;
  if (member.kind === "reader") return count === 0;
  if (!effects || args.rest) return true;
  const have = (...kinds: string[]): number => effects.parameters.filter(({ kind }) => kinds.includes(kind)).length;
  const given = count - (args.keywords && have("keyword", "keywordRest") > 0 ? 1 : 0);
  return given >= have("required", "post") && (have("rest") > 0 || given <= have("required", "post", "optional"));
}

function isSameRoutine(a: RoutineId, b: RoutineId | undefined): boolean {
  return a.path === b?.path && a.routine === b.routine;
}

function idOf({ path, member }: Callee): RoutineId {
  return { path, routine: member.routine ?? -1 };
}

function noteCall(run: MethodRun, nameSpan: Span | null, callees: readonly Callee[], isGuessed: boolean): void {
  const code = callees.filter(({ member }) => member.kind === "code").map(idOf);
  if (!nameSpan || code.length === 0) return;
  const known = run.calls.get(nameSpan.start);
  const isOther =
    known !== undefined &&
    (known.callees.length !== code.length || known.callees.some((it, at) => !isSameRoutine(it, code[at])));
  const isPartial = code.length < callees.length || isOther || (known?.isGuessed ?? false);
  run.calls.set(nameSpan.start, { at: run.relative(nameSpan), callees: code, isGuessed: isGuessed || isPartial });
}

type ChangeFilter = ((change: ChangeEffect) => boolean) | null;

function callMember(run: MethodRun, message: Message, callee: Callee, doubt: Doubt, isAgreed: ChangeFilter): Objects {
  const { receiver, name, args, at, forwards = 0 } = message;
  const { kind, target = "" } = callee.member;
  const [value = NO_OBJECT] = args.positional;
  const root = target.startsWith("@@") ? "classVariable" : target.startsWith(".") ? "classAttribute" : null;
  const shared = root && rootPath(root, `${callee.owner.name}${root === "classVariable" ? "." : ""}${target}`);
  const givenBy = { name, at: run.relative(at), callee: kind === "code" ? idOf(callee) : null };
  if (kind === "reader") {
    const held = shared ? readRoot(run, shared) : read(run, receiver, target);
    return doubted(routed(computedFrom(held, message.isImplicit ? [target] : []), { givenBy }), doubt);
  }
  if (kind === "writer") {
    // An instance's own value of a class attribute stays with the instance.
    const isInstance = root === "classAttribute" && receiver.references.some(({ type }) => type?.side === "instance");
    if (shared && !isInstance) writeRoot(run, shared, value, { isMemo: message.isMemo });
    else if (shared) writeRoot(run, shared, value, { isIndirect: true });
    else setField(run, doubted(receiver, doubt), target, value, message.isMemo ?? false);
    return value;
  }
  if (kind !== "code" && forwards < MAX_FORWARDS) {
    const next = { ...message, forwards: forwards + 1 };
    if (kind === "alias") return doubted(send(run, { ...next, name: target }), doubt);
    const reader = { ...next, nameSpan: null, name: target, args: argumentsOf([]), block: null, isUsed: true };
    const delegate = target.startsWith("@") ? read(run, receiver, target) : send(run, reader);
    return send(run, { ...next, receiver: doubted(delegate, doubt), receiverNode: null, isImplicit: false });
  }
  const effects = kind === "code" ? run.surroundings.effectsOf(idOf(callee), isAgreed !== null) : null;
  if (!effects) return isAgreed ? NO_OBJECT : doubted(callUnseen(run, message, false), REMOTE);
  const application = new Application(run, message, effects, doubt, idOf(callee));
  const result = isAgreed ? application.suppose(isAgreed) : application.apply();
  return effects.mayReturn || doubt !== SURE ? routed(result, { givenBy }) : run.jump(run.exits.raise, NO_OBJECT);
}
