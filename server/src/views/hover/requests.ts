// What a hover says of a controller's instance variable: each action is a request of its own, which starts with its
// filters and ends in its view.

import { routinesIn } from "../../effects/cache";
import type { AnalysedRoutine } from "../../effects/project-effects";
import { ownerOfView, type ViewOwner } from "../../project/filters";
import { nameIn, optionOf } from "../../project/members";
import { requestAround, requestOf, type ActionRequest } from "../../effects/requests";
import { holdsAny } from "../../rules/facts/placement";
import { encloses } from "../../syntax/spans";
import type { Span } from "../../syntax/tree";
import type { AssignmentSite } from "../assignments";
import type { HoverLine, HoverSubject } from "./subject";

export interface TimedSetter {
  readonly site: AssignmentSite;
  /** When it runs, to follow the name of its method. */
  readonly when: HoverLine;
}

export function viewOwnerOf({ recording: { effects, program } }: HoverSubject): ViewOwner | null {
  return program.tags ? effects.ask((all) => ownerOfView(all, effects.own.path)) : null;
}

/** For a name in an action, or in an action's view. */
export function requestAt(subject: HoverSubject): ActionRequest | null {
  const { effects } = subject.recording;
  const view = viewOwnerOf(subject);
  if (view) return view.action === null ? null : requestOf(effects, view.controller, view.action);
  const routine = effects.routineAround(subject.name);
  return routine && requestAround(effects, routine);
}

function routineAt({ recording: { effects } }: HoverSubject, path: string | null, at: Span): AnalysedRoutine | null {
  if (path === null) return effects.routineAround(at);
  const program = effects.programAt(path);
  return (
    program && effects.routine({ path, routine: routinesIn(program).findLastIndex(({ node }) => encloses(node, at)) })
  );
}

/** Those that can run in the request, with its filters first, and those that cannot. */
export function settersInRequest(
  subject: HoverSubject,
  request: ActionRequest,
  sites: readonly AssignmentSite[],
): { readonly own: TimedSetter[]; readonly others: AssignmentSite[] } {
  const view = viewOwnerOf(subject);
  const own: (TimedSetter & { readonly rank: number })[] = [];
  const others: AssignmentSite[] = [];
  const last = request.filters.length;
  for (const site of sites) {
    const routine = site.method && routineAt(subject, subject.link(site.at).elsewhere?.path ?? null, site.at);
    const rank = request.filters.findIndex((it) => it.routine.node === routine?.node);
    const filter = request.filters[rank];
    const action = view ? "the action" : "this action";
    if (filter)
      own.push({ site, rank, when: [`, which ${filter.isConditional ? "may run" : "runs"} before ${action}`] });
    else if (!routine || !request.excludes(routine)) own.push({ site, rank: last, when: [] });
    else if (view?.action && renders(routine, view.action))
      own.push({ site, rank: last + 1, when: [", which may render this view too"] });
    else others.push(site);
  }
  return { own: own.sort((a, b) => a.rank - b.rank), others };
}

/** `render :new`, `render "new"` or `render action: :new`. */
function renders({ node }: AnalysedRoutine, template: string): boolean {
  return holdsAny(node.body, (it) => {
    const named =
      it.kind === "call" && it.name === "render"
        ? [it.args[0], optionOf(it.args, "action"), optionOf(it.args, "template")]
        : [];
    return named.some((argument) => nameIn(argument)?.split("/").at(-1) === template);
  });
}

/** Whether code lies in another action than the name does, or in a filter or helper of other actions only. */
export function otherRequestTest(subject: HoverSubject): (path: string | null, at: Span) => boolean {
  let request: ActionRequest | null | undefined;
  return (path, at) => {
    if (request === undefined) request = requestAt(subject);
    const routine = request && routineAt(subject, path, at);
    return !!routine && !!request && request.excludes(routine);
  };
}
