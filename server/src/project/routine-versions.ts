// A number for each routine of a file, which changes with anything in that file that its effects are worked out from.
// An edit to one method leaves the others' numbers alone, and so leaves alone what depends only on their effects.

import type { Program, Span } from "../syntax/tree";
import { declaredParameterClasses } from "./declared-types";
import { hashOf } from "./hash";
import type { Routine } from "./members";

/** `names` has each declaration's name, after those of the declarations around it. */
export function versionsOf(program: Program, routines: readonly Routine[], names: readonly string[]): number[] {
  const { text, start } = program;
  const namesakes = new Map<string, number>();
  let whole: number | undefined;
  return routines.map(({ node, member, position }) => {
    const name = `${position} ${names[position] ?? ""} ${member?.side ?? ""} ${member?.name ?? ""}`;
    // Of two methods with one name, it matters which comes last.
    const count = (namesakes.get(name) ?? 0) + 1;
    namesakes.set(name, count);
    if (!("parameters" in node) || !standsAlone(program, node))
      return hashOf(`${name} ${count} ${(whole ??= hashOf(text))}`);
    const declared = declaredParameterClasses(program, node.scope);
    const signature = declared.size > 0 ? JSON.stringify([...declared]) : "";
    return hashOf(`${name} ${count} ${signature} ${text.slice(node.start - start, node.end - start)}`);
  });
}

/** Whether its own text decides its tree. */
function standsAlone(program: Program, node: Routine["node"]): boolean {
  const { text, start, tags, errors, guesses, heredocs } = program;
  // Whether a bare name is a variable or a call depends on the code around a block.
  if (tags || node.scope.broken || (node.scope.kind === "block" && node.scope.captures.length > 0)) return false;
  const meets = (span: Span): boolean => span.start <= node.end && node.start <= span.end;
  if (errors.some(meets) || guesses.some(meets)) return false;
  if (heredocs.length === 0) return true;
  // The body of a heredoc that is opened on its last line comes after its end.
  const nextLine = start + text.indexOf("\n", node.end - start) + 1;
  return !heredocs.some((body) => node.end <= body.start && body.start <= nextLine);
}
