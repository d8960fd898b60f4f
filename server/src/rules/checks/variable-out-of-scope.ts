// A name that Ruby does not know as a local at that point of the text is a method call, and fails if there is none.

import type { Called } from "../../interpreter/state/events";
import { hasTrait } from "../../models/method-facts";
import { groupBy } from "../../project/group-by";
import { encloses } from "../../syntax/spans";
import type { Call, Local, Scope, Span } from "../../syntax/tree";
import { handlerOf } from "../facts/handlers";
import { placementOf } from "../facts/placement";
import { visitsOf } from "../facts/visits";
import { plainText } from "../facts/written";
import type { Fix } from "../finding";
import { hasRoomBeside, insertion, statementBreak } from "../fixes/edits";
import type { Evidence, Rule, RuleReport } from "../rule";

export const variableOutOfScope: Rule = {
  name: "variable-out-of-scope",
  *check(evidence) {
    const { program } = evidence.interpretation;
    const visits = visitsOf(evidence);
    const missed = new Set<Span | null>(evidence.missedCalls.map(({ invocation }) => invocation.node));
    if (missed.size === 0) return;
    const unanswered = program.calls.filter(
      (call) => call.bare && missed.has(call) && visits.at(call).every(({ method }) => method.kind === "missing"),
    );
    if (unanswered.length === 0) return;
    const scopes = [program.scope, ...[...program.definitions, ...evidence.flows.blocks].map(({ scope }) => scope)];
    const locals = groupBy(
      scopes.flatMap((scope) => scope.locals),
      ({ name }) => name,
    );
    const defined = new Set(program.definitions.map(({ name }) => name));
    for (const call of unanswered) {
      const [visit] = visits.at(call);
      if (!visit || defined.has(call.name) || defined.has("method_missing") || !visits.areComplete(call)) continue;
      const report = explain(evidence, call, visit, locals.get(call.name) ?? []);
      if (report) yield report;
    }
  },
};

function explain(
  evidence: Evidence,
  call: Call,
  { activation }: Called,
  namesakes: readonly Local[],
): RuleReport | null {
  const { home } = activation;
  const nearby = namesakes.filter(({ scope }) => homeOf(scope) === home.scope);
  const local =
    nearby.findLast(({ scope }) => scope.kind === "block" && scope.end <= call.start) ??
    nearby.find(({ scope }) => encloses(scope, call)) ??
    namesakes.find(({ scope }) => scope.kind === "program" && evidence.interpretation.isScript);
  if (!local || mayBeDeclaredAsMethod(evidence, call.name)) return null;
  const name = evidence.quote(call);
  const isInBlock = !encloses(local.scope, call);
  const cause = isInBlock
    ? `${name} exists only inside the block that ${local.role === "variable" ? "assigns" : "declares"} it`
    : homeOf(local.scope) === home.scope
      ? `${name} is a variable only from its first assignment onwards in the text`
      : `${name} is a variable of the top level, which a ${home.scope.kind === "method" ? "method" : "class body"} cannot see`;
  // The file itself runs this line, with a `self` that it has made.
  const isRun = evidence.interpretation.isScript || activation.self.objects.some(({ outside }) => !outside);
  const isWhole = isRun && !evidence.once(mayLoadMethods);
  const outcome = isWhole
    ? "so this raises NameError"
    : "so this raises NameError unless another file defines such a method";
  const related = [{ span: local.declaration, message: `The variable ${name} begins here` }];
  const isExpected = handlerOf(evidence, call, visitsOf(evidence).at(call), "NameError") !== null;
  const isAlone = nearby.length === 1 && homeOf(local.scope) === home.scope;
  const fixes = isAlone && !isExpected ? declareEarlier(evidence, call, local) : [];
  // Where the method may be elsewhere, a parameter of the same name, or a later `name = name()`, says little.
  const isTelling = isRun || (local.role === "variable" && (isInBlock || sharesStatement(evidence, call, local)));
  if (!isTelling) return null;
  const severity = isWhole && !isExpected ? "error" : "information";
  return { severity, span: call, message: `${cause}, ${outcome}.`, related, fixes };
}

function sharesStatement(evidence: Evidence, call: Call, { declaration }: Local): boolean {
  return placementOf(evidence)
    .ancestorsOf(call)
    .some((outer) => (outer.kind === "if" || outer.kind === "while") && encloses(outer.condition, declaration));
}

function homeOf(scope: Scope): Scope {
  return scope.kind === "block" && scope.parent ? homeOf(scope.parent) : scope;
}

/** A macro that we cannot see, such as `def_delegator :@a, :name`, defines methods from symbols. */
function mayBeDeclaredAsMethod({ interpretation: { program } }: Evidence, name: string): boolean {
  return program.calls.some(
    ({ receiver, args }) => !receiver && args.some((arg) => arg.kind === "symbol" && arg.parts[0] === name),
  );
}

/** These define no method that a bare name could call. */
const PLAIN_LIBRARIES = ["set", "json", "ostruct", "date", "time"];

/** A call of a method that nothing here defines shows that the file is loaded beside others. */
function mayLoadMethods(evidence: Evidence): boolean {
  const { program } = evidence.interpretation;
  const loadsCode = (call: Call): boolean =>
    hasTrait(call.name, "loadsCode") &&
    !(call.name === "require" && PLAIN_LIBRARIES.includes(plainText(call.args[0]) ?? ""));
  const callsUnknown = evidence.calls.some(
    ({ method, invocation: { implicit, node } }) =>
      method.kind === "missing" && implicit && node?.kind === "call" && !node.bare,
  );
  return callsUnknown || program.calls.some(loadsCode);
}

/** Assigning nil before the statement that holds the first of the two makes them one variable. */
function declareEarlier(evidence: Evidence, call: Call, local: Local): Fix[] {
  if (local.role !== "variable" || needsOwnVariable(evidence, local)) return [];
  const body = placementOf(evidence)
    .ancestorsOf(call)
    .find((outer) => outer.kind === "sequence" && encloses(outer, local.declaration));
  const first = Math.min(call.start, local.declaration.start);
  const statement = body?.kind === "sequence" ? body.statements.find(({ end }) => end > first) : undefined;
  // Where the read also runs first, a declaration would only hide the fault.
  if (
    !statement ||
    !hasRoomBeside(evidence, statement) ||
    (call.start === first && !sharesStatement(evidence, call, local))
  )
    return [];
  const separator = statementBreak(evidence, statement);
  const edits = [insertion(statement.start, `${local.name} = nil${separator}`)];
  return [{ title: `Declare \`${local.name}\` beforehand`, certain: false, edits }];
}

/** Each pass of the block starts with nil, or a closure keeps that pass's variable, and a shared one would do neither. */
function needsOwnVariable(evidence: Evidence, { scope, reads, declaration }: Local): boolean {
  const placement = placementOf(evidence);
  const block = placement.blockOf(scope);
  if (!block || reads.length === 0) return false;
  const first = block.body.statements.find((it) => encloses(it, declaration));
  const isAlwaysSet =
    first?.kind === "assign" &&
    first.target.start === declaration.start &&
    reads.every(({ start }) => start >= first.end);
  return (
    !isAlwaysSet || reads.some((read) => placement.ancestorsOf(read).find(({ kind }) => kind === "block") !== block)
  );
}
