// Lowers methods, classes and modules, `alias` and `undef`. What a header evaluates belongs to the scope around it.
import { type Concrete, field, spanOf } from "../concrete";
import type { Def, ModuleDefinition, Node, Scope, Sequence } from "../tree";
import { methodName } from "./calls";
import { type Lowering, opaque, type LoweringRule, type Rules } from "./lowering";
import { constant } from "./names";
import { allowCommand } from "./operators";
import { parametersOf } from "./parameters";
import { bodyOf } from "./rescues";
import { textOfParts } from "./strings";

export const DEFINITION_RULES: Rules = {
  method,
  singleton_method: method,
  class: moduleDefinition("class"),
  module: moduleDefinition("module"),
  singleton_class: (lowering, node) => {
    allowCommand(lowering, field(node, "value"));
    const of = lowering.field(node, "value");
    const { scope, body } = classBody(lowering, node);
    return { kind: "singletonClass", start: node.start, end: node.end, of, scope, body };
  },
  alias: (lowering, node) =>
    withNames(lowering, node, ([name = "", original = ""]) => {
      return { kind: "alias", start: node.start, end: node.end, name, original };
    }),
  undef: (lowering, node) =>
    withNames(lowering, node, (names) => ({ kind: "undef", start: node.start, end: node.end, names })),
};

function method(lowering: Lowering, node: Concrete): Node {
  const { start, end } = node;
  const named = field(node, "name");
  if (!named) return lowering.invalid(node);
  const singleton = singletonOf(lowering, field(node, "object"));
  const { scope } = lowering.scopes.enter("method", node);
  const parameters = parametersOf(lowering, field(node, "parameters"));
  allowCommand(lowering, field(node, "body"));
  const body = bodyOf(lowering, node, field(node, "body"));
  lowering.scopes.leave();
  const name = methodName(lowering, named);
  const definition: Def = {
    kind: "def",
    start,
    end,
    name,
    nameSpan: spanOf(named),
    singleton,
    scope,
    parameters,
    body,
  };
  lowering.definitions.push(definition);
  return definition;
}

/** In `def nil.a` the grammar takes `nil` for a method's name. */
function singletonOf(lowering: Lowering, object: Concrete | undefined): Node | null {
  if (!object) return null;
  const kind = object.type === "identifier" ? lowering.nameOf(object) : null;
  const { start, end } = object;
  return kind === "nil" || kind === "true" || kind === "false" ? { kind, start, end } : lowering.node(object);
}

function moduleDefinition(kind: ModuleDefinition["kind"]): LoweringRule {
  return (lowering, node) => {
    const named = field(node, "name");
    if (!named) return lowering.invalid(node, lowering.salvage(node));
    const path = constant(lowering, named);
    const parent = field(node, "superclass");
    const superclass = parent ? lowering.required(parent, parent.children[0]) : null;
    const { scope, body } = classBody(lowering, node);
    return { kind, start: node.start, end: node.end, path, superclass, scope, body };
  };
}

function classBody(lowering: Lowering, node: Concrete): { scope: Scope; body: Sequence } {
  const { scope } = lowering.scopes.enter("class", node);
  const body = bodyOf(lowering, node, field(node, "body"));
  lowering.scopes.leave();
  return { scope, body };
}

/** `alias :"a#{b}" c` names a method that only a run can tell. */
function withNames(lowering: Lowering, node: Concrete, build: (names: string[]) => Node): Node {
  const computed: Node[] = [];
  const names = node.children.map((child) => {
    if (!child.type.endsWith("_symbol")) return methodName(lowering, child);
    const symbol = lowering.node(child);
    const name = symbol.kind === "symbol" ? textOfParts(symbol.parts) : null;
    if (name === null) computed.push(symbol);
    return name ?? "";
  });
  return computed.length > 0 ? opaque(node, computed) : build(names);
}
