// A Proc that a method keeps in a local and calls itself, as a helper.

import { hasTrait } from "../../models/method-facts";
import type * as syntax from "../../syntax/tree";
import { LIKELY } from "../data";
import { allArguments, type Message } from "./calls";
import { callBlock } from "./control";
import { doubted, NO_OBJECT, type Objects } from "./objects";
import { Junction, type MethodRun } from "./run";

export function noteLocalProc(run: MethodRun, { target, value }: syntax.Assign): void {
  if (target.kind !== "local" || target.local.writes.length !== 1 || target.local.role !== "variable") return;
  if (value.kind === "lambda") run.procs.set(target.local, { block: value.block, isLambda: true });
  else if (
    value.kind === "call" &&
    !value.receiver &&
    value.block?.kind === "block" &&
    hasTrait(value.name, "makesProc")
  )
    run.procs.set(target.local, { block: value.block, isLambda: value.name === "lambda" });
}

export function callsProc(name: string): boolean {
  return name === "call" || name === "yield" || name === "[]";
}

/** Runs the Proc on the call's real arguments. The call counts as unseen all the same, so this only adds changes. */
export function supposeLocalProc(run: MethodRun, { receiverNode, name, args }: Message): Objects {
  const local = receiverNode?.kind === "local" && callsProc(name) && !args.rest ? receiverNode.local : null;
  const proc = local && run.procs.get(local);
  if (!local || !proc) return NO_OBJECT;
  const end = new Junction();
  const call = (): Objects => callBlock(run, proc.block, allArguments(args), end, true);
  run.procs.delete(local);
  const result = run.maybe(() => run.land(end, run.leavingBy(proc.isLambda ? { return: end } : {}, call)));
  run.procs.set(local, proc);
  return doubted(result, LIKELY);
}
