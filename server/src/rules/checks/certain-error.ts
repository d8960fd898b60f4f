// The error at which a script surely stops: Ruby raises it on every run, and nothing rescues it.

import type { Mistake, RaisedError } from "../../interpreter/state/outcome";
import type { Site } from "../../heap/provenance";
import type { Def, Node, Parameters, Span } from "../../syntax/tree";
import type { Related } from "../finding";
import type { Evidence, Rule } from "../rule";
import { variableOutOfScope } from "./variable-out-of-scope";
import { encloses } from "../../syntax/spans";

export const certainError: Rule = {
  name: "certain-error",
  *check(evidence) {
    const { world, program, sources, isScript } = evidence.interpretation;
    const error = world.outcome.certainError;
    if (!error || !isScript || program.errors.length > 0 || !sources.isOwn(error.at)) return;
    const isScopeError = error.mistake.kind === "outerVariable" || error.mistake.kind === "lostVariable";
    if (isScopeError && isReportedAsOutOfScope(evidence, error.at)) return;
    const addsToCause = ["arguments", "operand"].includes(error.mistake.kind);
    const wording = addsToCause && error.message !== null ? ` (${error.message})` : "";
    const cause = causeOf(evidence, error);
    const message = cause === null ? `${evidence.quote(error.at)} raises` : `${cause}, so this raises`;
    const related = [...definitionOf(evidence, error.mistake), ...callsLeadingTo(error)].filter(({ span }) =>
      sources.isOwn(span),
    );
    yield {
      severity: "error",
      span: headOf(error.at),
      message: `${message} ${error.className}${wording}.`,
      related,
      fixes: [],
    };
  },
};

/** That rule says the same, and one error is enough. */
function isReportedAsOutOfScope(evidence: Evidence, at: Site): boolean {
  return [...variableOutOfScope.check(evidence)].some(({ span, severity }) => span === at && severity === "error");
}

/** A call without its block. */
function headOf(at: Site): Span {
  if (at.kind !== "call" || at.block?.kind !== "block") return at;
  return { start: at.start, end: Math.max(at.nameSpan.end, at.args.at(-1)?.end ?? 0) };
}

function causeOf(evidence: Evidence, error: RaisedError): string | null {
  const { mistake, at, activation } = error;
  const receiver = receiverOf(at);
  switch (mistake.kind) {
    case "arguments":
      return wrongArguments(evidence, mistake, error);
    case "noBlock":
      return `\`${activation.home.method?.name ?? "The method"}\` is called with no block for \`yield\` to run`;
    case "noOrder":
      return "`<=>` gives no order for some of what is sorted here";
    case "lateJump":
      return mistake.keyword === "return"
        ? "`return` in a proc leaves the method that made the proc, and that method has ended"
        : "`break` in a proc leaves the call that was given its block, and that call has ended";
    case "outerVariable":
      return `\`${mistake.name}\` is a variable of the top level, which a ${activation.home.scope.kind === "method" ? "method" : "class body"} cannot see`;
    case "lostVariable": {
      const def = methodWith(evidence, mistake.name, at);
      return `\`${mistake.name}\` is a variable ${def ? `of \`${def.name}\`, which only that method can see` : "of another scope, which this code cannot see"}`;
    }
    case "privateMethod":
      return `\`${mistake.name}\` is private, and is called with a receiver`;
    case "protectedMethod":
      return `\`${mistake.name}\` is protected, and is called from outside its class`;
    case "unsetClassVariable":
      return `\`${mistake.name}\` is read before anything has been assigned to it`;
    case "earlyCall":
      return `\`${mistake.name}\` is called before its \`def\` has run`;
    case "missingMethod": {
      // `&:name` and `send` call the method on something else than the receiver in the text.
      const isDirect =
        receiver &&
        (at.kind === "operatorAssign" ||
          ("name" in at && [at.name, `${at.name}=`].includes(mistake.name)) ||
          at.kind === "assign");
      const fresh = isDirect && mistake.receiver === "nil" ? startsAsNil(evidence, receiver, at) : null;
      if (fresh) return `${fresh}, which has no method \`${mistake.name}\``;
      if (isDirect && /^(nil|true|false|an )/.test(mistake.receiver) && evidence.source(receiver) !== mistake.receiver)
        return `${evidence.quote(receiver)} is ${mistake.receiver}, which has no method \`${mistake.name}\``;
      const isBare = at.kind === "call" && at.bare;
      return `${capitalized(mistake.receiver || "the receiver")} has no ${isBare ? "variable or " : ""}method \`${mistake.name}\``;
    }
    case "missingSuper":
      return `No ancestor has a method \`${mistake.name}\` for \`super\` to call`;
    case "operand":
      return mistake.given === undefined ? null : wrongOperand(evidence, at, mistake.given);
  }
}

/** Another method than the one around `at`, that has a variable of this name. */
function methodWith({ interpretation: { program } }: Evidence, name: string, at: Span): Def | undefined {
  const around = program.definitions.findLast((def) => encloses(def, at));
  return program.definitions.find((def) => def !== around && def.scope.locals.some((local) => local.name === name));
}

/** In `count += 1` and `count = count + 1`, where that is all that assigns `count`. */
function startsAsNil(evidence: Evidence, receiver: Node | Span, at: Site): string | null {
  const { program } = evidence.interpretation;
  const { local } = "kind" in receiver && receiver.kind === "local" ? receiver : { local: null };
  if (local?.role !== "variable" || local.writes.length !== 1) return null;
  const isHere =
    at.kind === "operatorAssign" ||
    evidence.source({ start: local.declaration.end, end: receiver.start }).trim() === "=";
  if (!isHere) return null;
  const hidesOuter = local.scope !== program.scope && program.scope.locals.some(({ name }) => name === local.name);
  return `This makes a new variable \`${local.name}\`${hidesOuter ? ", not the top level's," : ","} and it starts as nil`;
}

/** The operand is named only where it is the one in the text, and not one that `sum` or `inject` has come upon. */
function wrongOperand(evidence: Evidence, at: Site, given: string): string | null {
  const isOperator = at.kind === "call" && at.receiver !== null && /^\W/.test(at.name);
  const operand =
    at.kind === "operatorAssign" && at.target.kind !== "callTarget" ? at.value : isOperator ? at.args[0] : undefined;
  if (!operand || operand.kind === "splat" || evidence.source(operand) === given) return null;
  return `${evidence.quote(operand)} is ${/^[a-z]/.test(given) ? given : `${/^[AEIOU]/.test(given) ? "an" : "a"} ${given}`}`;
}

function capitalized(text: string): string {
  return text === "nil" ? "`nil`" : text.charAt(0).toUpperCase() + text.slice(1);
}

function receiverOf(at: Site): Node | Span | null {
  if (at.kind === "call" || at.kind === "callTarget") return at.receiver;
  if (at.kind === "operatorAssign") return at.target;
  return at.kind === "assign" && at.target.kind === "callTarget" ? at.target.receiver : null;
}

function wrongArguments(
  evidence: Evidence,
  mistake: Mistake & { kind: "arguments" },
  { at, message }: RaisedError,
): string {
  const { name, parameters, surplus } = mistake;
  if (
    name === "initialize" &&
    !parameters &&
    at.kind === "call" &&
    at.name === "new" &&
    at.receiver?.kind === "constant" &&
    message?.endsWith("expected 0)")
  )
    return `${evidence.quote(at.receiver)} has no \`initialize\` to take arguments`;
  const callee = name === null ? "The lambda" : `\`${name}\``;
  const takes = parameters ? `${callee} takes ${listed(parameters)}` : `${callee} does not take this many arguments`;
  if (at.kind === "super" && at.implicit)
    return `A bare \`super\` passes on all of this method's arguments, and the inherited ${takes}`;
  const last = at.kind === "call" ? at.args.at(-1) : undefined;
  if (surplus && last && last.kind !== "splat") {
    const [sign, meant] = surplus === "hash" ? ["**", "keywords"] : ["&", "a block"];
    return `${takes}, and without \`${sign}\` the ${capitalized(surplus)} ${evidence.quote(last)} is one more argument, not ${meant}`;
  }
  const splat = (at.kind === "call" || at.kind === "super") && at.args.some(({ kind }) => kind === "splat");
  return splat
    ? `The splat passes each element as an argument, and ${name === null ? takes.replace("The", "the") : takes}`
    : takes;
}

/** The parameters, much as they are written. */
function listed({ required, optional, rest, post, keywords, keywordRest }: Parameters): string {
  const nameOf = (it: Parameters["required"][number]): string => (it.kind === "local" ? it.local.name : "(…)");
  const names = [
    ...required.map(nameOf),
    ...optional.map(({ variable }) => `${nameOf(variable)} = …`),
    ...(rest ? [`*${nameOf(rest).replace("*", "")}`] : []),
    ...post.map(nameOf),
    ...keywords.map(({ variable, fallback }) => `${nameOf(variable)}:${fallback ? " …" : ""}`),
    ...(keywordRest ? [`**${nameOf(keywordRest).replace("**", "")}`] : []),
  ];
  return names.length === 0 ? "no arguments" : `\`(${names.join(", ")})\``;
}

function definitionOf({ interpretation: { program } }: Evidence, mistake: Mistake): Related[] {
  if (mistake.kind === "outerVariable") {
    const local = program.scope.locals.find(({ name }) => name === mistake.name);
    return local ? [{ span: local.declaration, message: `The variable \`${local.name}\` begins here` }] : [];
  }
  const def =
    mistake.kind === "earlyCall"
      ? program.definitions.find(({ name }) => name === mistake.name)
      : mistake.kind === "arguments" && program.definitions.find(({ parameters }) => parameters === mistake.parameters);
  return def ? [{ span: def.nameSpan, message: `\`${def.name}\` is defined here` }] : [];
}

/** Deeper calls are left out. */
const MAX_CALLS = 3;

function callsLeadingTo({ activation, at }: RaisedError): Related[] {
  const calls: Related[] = [];
  for (let running = activation; running.caller && calls.length < MAX_CALLS; running = running.caller) {
    const { callSite, method, scope } = running;
    if (callSite && callSite !== at && method && scope.kind === "method")
      calls.push({ span: headOf(callSite), message: `\`${method.name}\` is called here` });
  }
  return calls;
}
