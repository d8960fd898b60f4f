// Declares the parameters of a method or block from left to right, so that a default sees those before it.
import { type Concrete, field } from "../concrete";
import type { DefaultedParameter, Destructure, KeywordParameter, LocalVariable, Parameters, Span } from "../tree";
import { trimmed } from "./lists";
import type { Lowering } from "./lowering";

interface OpenParameters extends Parameters {
  readonly required: (LocalVariable | Destructure)[];
  readonly optional: DefaultedParameter[];
  rest: LocalVariable | null;
  readonly post: (LocalVariable | Destructure)[];
  readonly keywords: KeywordParameter[];
  keywordRest: LocalVariable | null;
  block: LocalVariable | null;
  trailingComma: boolean;
}

function emptyParameters(): OpenParameters {
  return {
    required: [],
    optional: [],
    rest: null,
    post: [],
    keywords: [],
    keywordRest: null,
    block: null,
    trailingComma: false,
  };
}

export const NO_PARAMETERS: Parameters = finished(emptyParameters());

export function parametersOf(lowering: Lowering, list: Concrete | undefined): Parameters {
  if (!list) return NO_PARAMETERS;
  const parameters = emptyParameters();
  lowering.scopes.frame.parameters = parameters;

  let previousEnd = list.start;
  let inLocals = false;
  for (const node of list.children) {
    // The grammar lacks `->(a; b)` and is shown a comma, so only the text tells where the block-locals start.
    inLocals ||= node.field === "locals" || /^[ (]*;/.test(lowering.text.slice(previousEnd, node.start));
    if (inLocals) {
      lowering.scopes.declare(lowering.nameOf(node), "blockLocal", node);
    } else {
      add(lowering, parameters, node);
      previousEnd = node.end;
    }
  }
  parameters.trailingComma = /^\s*,/.test(lowering.text.slice(previousEnd, list.end));
  return finished(parameters);
}

function finished(parameters: OpenParameters): Parameters {
  const { rest, keywordRest, block, trailingComma } = parameters;
  const required = trimmed(parameters.required);
  const optional = trimmed(parameters.optional);
  const post = trimmed(parameters.post);
  const keywords = trimmed(parameters.keywords);
  return { required, optional, rest, post, keywords, keywordRest, block, trailingComma };
}

function add(lowering: Lowering, parameters: OpenParameters, node: Concrete): void {
  switch (node.type) {
    case "identifier":
    case "destructured_parameter": {
      const isPost = parameters.rest !== null || parameters.optional.length > 0;
      (isPost ? parameters.post : parameters.required).push(positional(lowering, node));
      break;
    }
    case "optional_parameter":
      parameters.optional.push({ variable: named(lowering, node, ""), fallback: lowering.field(node, "value") });
      break;
    case "keyword_parameter":
      parameters.keywords.push({
        variable: named(lowering, node, ""),
        fallback: lowering.optionalField(node, "value"),
      });
      break;
    case "splat_parameter":
      parameters.rest = named(lowering, node, "*");
      break;
    case "hash_splat_parameter":
      parameters.keywordRest = named(lowering, node, "**");
      break;
    case "block_parameter":
      parameters.block = named(lowering, node, "&");
      break;
    case "forward_parameter":
      parameters.rest = named(lowering, node, "*");
      parameters.keywordRest = named(lowering, node, "**");
      parameters.block = named(lowering, node, "&");
      break;
  }
}

function declare(lowering: Lowering, name: Span): LocalVariable {
  return lowering.scopes.declare(lowering.nameOf(name), "parameter", name);
}

function named(lowering: Lowering, node: Concrete, anonymous: string): LocalVariable {
  const name = field(node, "name");
  return name ? declare(lowering, name) : lowering.scopes.declare(anonymous, "parameter", node);
}

function positional(lowering: Lowering, node: Concrete): LocalVariable | Destructure {
  if (node.type !== "destructured_parameter") return declare(lowering, node);
  const before: (LocalVariable | Destructure)[] = [];
  const after: (LocalVariable | Destructure)[] = [];
  let rest: Destructure["rest"] = null;
  for (const child of node.children) {
    if (child.type === "splat_parameter") rest = field(child, "name") ? named(lowering, child, "*") : "anonymous";
    else (rest === null ? before : after).push(positional(lowering, child));
  }
  return { kind: "destructure", start: node.start, end: node.end, before, rest, after };
}
