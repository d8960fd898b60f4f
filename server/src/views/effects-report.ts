// The effects of a file's methods, and the places that change a piece of state, as plain data for commands and editors.

import { claimsOf } from "../effects/claims";
import { rootPath } from "../effects/paths";
import { routineName, type CodePlace, type ProjectEffects } from "../effects/project-effects";
import { changeSitesOf, stateNamed, type StateName } from "../effects/reverse-index";
import { answer } from "../effects/surroundings";
import { writtenName } from "../project/names";
import type { Lines } from "../syntax/lines";
import type { Call, Span, Variable } from "../syntax/tree";
import { isWithin, partsAround } from "./ancestry";
import { assignmentsIn } from "./assignments";
import type { ChangesReport, MethodReport, ReportedPlace } from "./view-data";

export function methodReports(project: ProjectEffects, lines: Lines): MethodReport[] {
  return project.routines().flatMap((routine) => {
    if (!routine.member) return [];
    const { parameters, changes, returns } = claimsOf(project, routine);
    return {
      name: routineName(routine),
      line: lines.lineOf(routine.node.start),
      parameters: parameters.map(({ name, effect, isSure, keptIn, changes: made }) => {
        const own = made.toSorted((a, b) => a.at.start - b.at.start);
        const inCallees = own.flatMap((change) => project.stepsTo(routine, change).slice(1).slice(-1));
        const places = [...own.map(({ at }) => ({ routine, at })), ...inCallees].map((it) =>
          reported(project.placeOf(it.routine, it.at), lines),
        );
        return {
          name,
          effect,
          isSure,
          keptIn,
          at: [...new Map(places.map((it) => [JSON.stringify(it), it])).values()],
        };
      }),
      changes,
      returns: returns.map((it) => ("of" in it ? { kind: it.kind, of: it.of } : { kind: it.kind })),
    };
  });
}

export function changesReport(project: ProjectEffects, state: StateName, lines: Lines): ChangesReport {
  const { sites, isComplete } = changeSitesOf(project, state);
  const name =
    "field" in state ? `${state.type.name}${state.type.side === "instance" ? "#" : "."}${state.field}` : state.name;
  return {
    name,
    isComplete,
    sites: sites.map(({ place, within, method, through }) => ({
      ...reported(place, lines),
      within,
      method,
      through: through.map((step) => ({ ...reported(step, lines), message: step.message })),
    })),
  };
}

function reported({ span, elsewhere }: CodePlace, lines: Lines): ReportedPlace {
  const end = lines.placeOf(span.end);
  return elsewhere ?? { path: null, ...lines.placeOf(span.start), endLine: end.line, endColumn: end.column };
}

/** The constant, variable or attribute under the cursor, if it outlives a call. */
export function stateAt(project: ProjectEffects, offset: number): StateName | null {
  const { program } = project;
  const named = (cursor: Span): Variable | Call | null => {
    const assigned = assignmentsIn(program).find(({ variable }) => variable && isWithin(cursor, variable))?.variable;
    const part = partsAround(program, cursor).at(-1);
    const isName =
      part?.kind === "call"
        ? isWithin(cursor, part.nameSpan)
        : !!part && /^(constant|\w+Variable|global)$/.test(part.kind);
    return isName ? (part as Variable | Call) : (assigned ?? null);
  };
  const name = named({ start: offset, end: offset + 1 }) ?? named({ start: offset - 1, end: offset });
  return name && stateOf(project, name);
}

export function stateOf(project: ProjectEffects, name: Variable | Call): StateName | null {
  if (name.kind === "local") return null;
  if (name.kind === "global") return rootPath("global", name.name);
  const routine = project.routineAround(name);
  if (!routine) return null;
  const { owner, position } = routine;
  const resolved = (written: string | null): string | null =>
    written && project.ask((all) => all.resolve(project.own, position, written));
  switch (name.kind) {
    case "instanceVariable":
      return { type: owner, field: name.name };
    case "classVariable": {
      const full = project.ask((all) => answer(all, project.own, ["classVariable", owner, name.name]));
      return typeof full === "string" ? rootPath("classVariable", full) : null;
    }
    case "constant": {
      const full = resolved(writtenName(name));
      return full && project.ask((all) => all.kindOf(full)) === "constant" ? rootPath("constant", full) : null;
    }
    case "call": {
      const { receiver } = name;
      const holder = receiver?.kind === "constant" ? resolved(writtenName(receiver)) : null;
      const type = holder
        ? ({ name: holder, side: "singleton" } as const)
        : !receiver || receiver.kind === "self"
          ? owner
          : null;
      const [reader] = type && name.args.length === 0 ? project.ask((all) => all.inherited(type, name.name)) : [];
      const target = reader?.member.kind === "reader" ? reader.member.target : undefined;
      if (!type || !target) return null;
      return /^@[^@]/.test(target) ? { type, field: target } : stateNamed(project, `${type.name}.${name.name}`);
    }
  }
}
