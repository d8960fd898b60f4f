// What a hover says in a spec: which `let` gives a name its value, and which hooks can have set an instance variable.

import { sharedContext } from "../../effects/testing/groups";
import { nameIn } from "../../project/members";
import type { Part } from "../../syntax/children";
import { encloses } from "../../syntax/spans";
import type { Block, Call, Program, Span } from "../../syntax/tree";
import { partsAround } from "../ancestry";
import type { Recording } from "../recording";
import type { Hover } from "../view-data";
import { HoverPlace, type HoverLine } from "./subject";

type BlockCall = Call & { readonly block: Block };

const GROUP = /^[xf]?(describe|context|feature)$/;
const SHARED_GROUP = /^shared_(examples|examples_for|context)$/;
const EXAMPLE = /^[xf]?(it|specify|example|scenario)$/;
const DEFINER = /^((let|subject)!?|let_it_be)$/;

const RUNS: Readonly<Record<string, string>> = {
  let: "Its block runs once in each example that uses it.",
  "let!": "Its block runs once before each example.",
  let_it_be: "Its block runs once for all the examples of its group.",
};

function isBlockCall(part: Part): part is BlockCall {
  return part.kind === "call" && part.block?.kind === "block";
}

/** Innermost first. */
function blockCallsAround(program: Program, span: Span): BlockCall[] {
  const calls = partsAround(program, span).filter(isBlockCall);
  return calls.filter(({ block }) => encloses(block, span)).sort((a, b) => b.start - a.start);
}

export function isInExample(program: Program, span: Span): boolean {
  return blockCallsAround(program, span).some(({ name, receiver }) => !receiver && EXAMPLE.test(name));
}

function defines({ name, receiver, args }: Call, helper: string): boolean {
  return (
    !receiver &&
    DEFINER.test(name) &&
    (nameIn(args[0]) === helper || (helper === "subject" && name.startsWith("subject")))
  );
}

/** For `include_context "signed in"`, the statements of that context, if the project has it. */
function contextIncludedBy(place: HoverPlace, part: Part): readonly Part[] | null {
  const { effects, program } = place.recording;
  const name = part.kind === "call" && part.name === "include_context" && !part.block ? nameIn(part.args[0]) : null;
  const path = name === null ? undefined : sharedContext(effects, name)?.path;
  const file = path === undefined ? null : effects.ask((all) => all.fileAt(path));
  const tree = file && (file.path === effects.own.path ? program : place.read(file));
  const context = tree?.calls.find((it) => it.name === "shared_context" && nameIn(it.args[0]) === name);
  return context && isBlockCall(context) ? context.block.body.statements : null;
}

/** For a name that a `let` or a `subject` of a group around it defines. */
export function letHover(recording: Recording, offset: number): Pick<Hover, "span" | "headline" | "details"> | null {
  const { program } = recording;
  const call = program.calls.find(({ bare, start, end }) => bare && start <= offset && offset <= end);
  const around = call ? blockCallsAround(program, call) : [];
  const groups = around.filter(({ name }) => GROUP.test(name) || SHARED_GROUP.test(name) || name === "it_behaves_like");
  if (!call || groups.length === 0) return null;
  const statementsOf = ({ block }: BlockCall): Part[] => block.body.statements.toReversed();
  const place = new HoverPlace(recording, call);
  const isDefinition = (it: Part): boolean =>
    it.kind === "def" ? it.name === call.name : it.kind === "call" && defines(it, call.name);
  // `include_context` defines its names where it stands, so a later `let` of the group replaces them.
  const definitionIn = (group: BlockCall): Part | undefined =>
    statementsOf(group)
      .flatMap((it) => contextIncludedBy(place, it)?.toReversed() ?? it)
      .find(isDefinition);
  const home = groups.find(definitionIn);
  const found = home && definitionIn(home);
  const value = found && isBlockCall(found) ? found.block.body.statements.at(-1) : undefined;
  if (!value || !home || found?.kind !== "call") return null;
  // A hook or another `let` serves the groups inside its own too, and there the name means what those make of it.
  const inner = isInExample(program, call)
    ? []
    : program.calls.filter((it) => it !== found && defines(it, call.name) && !!groups[0] && encloses(groups[0], it));
  const isSettled = (inclusion: Call): boolean => {
    const statements = contextIncludedBy(place, inclusion);
    const includesMore = statements?.some((it) => it.kind === "call" && it.name.startsWith("include_"));
    return !!statements && !includesMore && !statements.some((it) => it !== found && isDefinition(it));
  };
  const isOpen =
    groups.some(({ name }) => !GROUP.test(name)) ||
    program.calls.some((it) => /^include_(context|examples)$/.test(it.name) && encloses(home, it) && !isSettled(it));
  const details: HoverLine[] = [[RUNS[found.name.replace("subject", "let")] ?? ""]];
  if (inner[0])
    details.push([
      inner.length > 1 ? "Inner groups define their own, as" : "An inner group defines its own",
      ...place.where(inner[0]),
    ]);
  if (isOpen) details.push(["A shared group, or one that includes it, may define its own."]);
  return {
    span: { start: call.start, end: call.end },
    headline: [
      { strong: call.name },
      " → ",
      place.code(value),
      ", from the ",
      { code: found.name },
      ...place.where(found),
    ],
    details,
  };
}

/** From inside an example: the place lies in another example, or in a group that this one is not part of. */
export function isOfOtherExample(program: Program, here: Span, place: Span): boolean {
  if (!encloses(program, place) || !isInExample(program, here)) return false;
  const isShared = (span: Span): boolean => blockCallsAround(program, span).some(({ name }) => SHARED_GROUP.test(name));
  const apart = blockCallsAround(program, place).filter((it) => !encloses(it, here));
  return apart.some(({ name }) => EXAMPLE.test(name) || (GROUP.test(name) && !isShared(here) && !isShared(place)));
}

/** The file has a `before(:all)`, whose instance variables every example of its group is given. */
export function sharesAmongExamples({ calls }: Program): boolean {
  return calls.some(
    ({ name, args }) => name === "before_all" || (name === "before" && /^(all|context)$/.test(nameIn(args[0]) ?? "")),
  );
}

/** Code of the spec's own that runs only once: its top level, and the bodies of its groups. */
export function isOutsideHooks(program: Program, span: Span): boolean {
  return encloses(program, span) && blockCallsAround(program, span).every(({ name }) => GROUP.test(name));
}
