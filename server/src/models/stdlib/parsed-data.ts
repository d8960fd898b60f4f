// JSON, YAML and CSV. Known text is parsed into the objects that Ruby would make, and any other gives new, unknown data.

import { isAlias, isMap, isScalar, isSeq, parseDocument, Scalar, type Document } from "yaml";
import { exactList, looseList } from "../../heap/list";
import { EMPTY_TABLE, isExact, lookUp, type Table } from "../../heap/table";
import {
  boolean,
  float,
  integer,
  isOnly,
  Kind,
  knownSymbol,
  mayBeUnseen,
  NIL,
  orNil,
  soleObject,
  symbol,
  truthiness,
  type Value,
} from "../../heap/value";
import { mayCallBack } from "../../interpreter/calls/callbacks";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { newData } from "../../interpreter/calls/unknown-data";
import { isRequired } from "../../interpreter/evaluation/constants";
import { immediateText } from "../../interpreter/evaluation/conversions";
import { storeEntry } from "../../interpreter/evaluation/keys";
import { repeat } from "../../interpreter/evaluation/loops";
import type { Machine } from "../../interpreter/state/machine";
import { pooledString, textOf } from "../../interpreter/state/memory";
import { models, type CoreClass, type Library, type Model, type ModelTable } from "../../interpreter/state/model";
import { mayRaise } from "../../interpreter/state/raising";
import { classOf } from "../../interpreter/state/ruby-module";
import { callBackUnseen } from "../../interpreter/unseen/unseen";
import { freshString } from "../results";

/** Other options name classes to instantiate, or convert what is read. */
function withOptions(allowed: string, result: (call: CoreCall, options: Table) => Value): Model {
  const ids = allowed.split(" ").map((name) => `:${name}`);
  const returns = (call: CoreCall): Value => {
    const { list, keywords } = call.invocation.args;
    const options = keywords ?? EMPTY_TABLE;
    const isPlain = !options.others && options.entries.every(({ id, sure }) => sure && ids.includes(id));
    return list.size === 1 && isPlain ? result(call, options) : call.unseen();
  };
  return { returns, total: true };
}

function isOn(options: Table, name: string): boolean | null {
  const { found, value } = lookUp(options, `:${name}`);
  return found === "no" ? false : truthiness(value) === "maybe" ? null : truthiness(value) === "yes";
}

/** Thrown for text that Ruby may read otherwise than we do. */
class Unreadable extends Error {}

/** Makes the objects of a parsed document. JSON is a part of YAML, so one parser serves both. */
class Builder {
  private readonly made = new Map<unknown, Value>();

  constructor(
    private readonly call: CoreCall,
    private readonly document: Document,
    private readonly options: { readonly symbolizes: boolean; readonly aliases: boolean; readonly isJson: boolean },
  ) {}

  build(node: unknown): Value {
    const { call, made } = this;
    if (isAlias(node))
      return (this.options.aliases ? made.get(node.resolve(this.document)) : undefined) ?? this.refuse();
    if (!(isScalar(node) || isSeq(node) || isMap(node)) || node.tag) return this.refuse();
    call.m.spend();
    const making = { role: `part ${made.size}` };
    let value: Value;
    if (isScalar(node)) value = this.scalar(node, making);
    else if (isSeq(node)) value = call.newArray(exactList(node.items.map((item) => this.build(item))), making);
    else {
      const store = (table: Table, pair: { key: unknown; value: unknown }): Table =>
        storeEntry(call.m, table, this.key(pair.key), this.build(pair.value));
      value = call.newHash(node.items.reduce(store, EMPTY_TABLE), making);
    }
    made.set(node, value);
    return value;
  }

  private key(node: unknown): Value {
    const key = isScalar(node) && !node.anchor && node.source !== "<<" ? this.build(node) : this.refuse();
    const text = textOf(this.call.m, key);
    if (text === null) return key;
    return this.options.symbolizes ? symbol(text) : pooledString(this.call.m, text, "a hash's key");
  }

  /** Ruby's YAML also reads dates, octals, `yes` and more, so only plain spellings are trusted. */
  private scalar({ type, value }: Scalar, making: { readonly role: string }): Value {
    const text = String(value);
    if (type !== Scalar.PLAIN) return this.call.newString(text, making);
    if (text === "" || text === "null" || text === "~") return NIL;
    if (text === "true" || text === "false") return boolean(text === "true");
    if (/^(0|-?[1-9]\d*)$/.test(text)) return integer(Number(text));
    if (/^-?(0|[1-9]\d*)\.\d+$/.test(text)) return float(Number(text));
    const isWord = /^[A-Za-z_/][\w /.@-]*$/.test(text) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(text);
    return isWord && !this.options.isJson ? this.call.newString(text, making) : this.refuse();
  }

  private refuse(): never {
    throw new Unreadable();
  }
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function parsing(language: "json" | "yaml"): (call: CoreCall, options: Table) => Value {
  return (call, options) => {
    const text = textOf(call.m, call.arg(0));
    const [symbolizes, aliases] = [isOn(options, "symbolize_names"), isOn(options, "aliases")];
    const isExactly = text !== null && symbolizes !== null && isOn(options, "freeze") === false && !/\\u/.test(text);
    const document =
      isExactly && (language === "yaml" || isJson(text)) ? parseDocument(text, { schema: "failsafe" }) : null;
    if (document?.errors.length === 0 && document.warnings.length === 0 && symbolizes !== null) {
      try {
        return new Builder(call, document, {
          symbolizes,
          aliases: aliases === true,
          isJson: language === "json",
        }).build(document.contents);
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
      }
    }
    return unknownData(call);
  };
}

/** Reads a file, or an IO, which leaves our objects alone unless it is one of the program's own. */
function unknownData(call: CoreCall): Value {
  if (call.arg(0).objects.some((object) => object.shape === "instance" && classOf(object)?.name !== "File"))
    return call.unseen();
  mayRaise(call.m);
  return newData(call.m, call.name);
}

/** The generator calls the `to_json` of any object of the program's own. */
function generate(call: CoreCall, value: Value): Value {
  const { m } = call;
  if (m.world.definedNames.has("to_json")) return call.unseen();
  const text = call.name === "pretty_generate" || !m.coverage.isScript ? null : jsonOf(m, value, 0);
  if (text !== null) return call.newString(text);
  callBackUnseen(m, "to_json", value);
  mayCallBack(m, [value], ["to_s"]);
  mayRaise(m);
  return freshString(call);
}

const MAX_JSON_DEPTH = 8;

/** Active Support escapes more characters than these. */
function quotedJson(text: string | null): string | null {
  return text !== null && /^[ -%'-;=?-~\n]*$/.test(text) ? JSON.stringify(text) : null;
}

function jsonOf(m: Machine, value: Value, depth: number): string | null {
  const object = soleObject(value);
  if (!object) {
    if (isOnly(value, Kind.nil)) return "null";
    return isOnly(value, Kind.symbol)
      ? quotedJson(knownSymbol(value))
      : mayBeUnseen(value)
        ? null
        : immediateText(value);
  }
  const { text, list, table } = m.heap.read(object);
  if (!classOf(object)?.isCore || depth > MAX_JSON_DEPTH || m.isExhausted()) return null;
  if (object.shape === "string") return quotedJson(text);
  m.spend();
  const items = list?.rest === null ? list.items.map((item) => jsonOf(m, item, depth + 1)) : null;
  if (items) return items.includes(null) ? null : `[${items.join(",")}]`;
  if (!table || object.shape !== "hash" || !isExact(table)) return null;
  const pairs = table.entries.map(({ key, value: held }) => [
    quotedJson(textOf(m, key) ?? knownSymbol(key)),
    jsonOf(m, held, depth + 1),
  ]);
  return pairs.flat().includes(null) ? null : `{${pairs.map((pair) => pair.join(":")).join(",")}}`;
}

const JSON_OPTIONS = "symbolize_names freeze max_nesting allow_nan";
const YAML_OPTIONS = "symbolize_names freeze aliases filename";

const YAML: CoreClass = {
  superclass: null,
  feature: "yaml",
  // Since Psych 4, which came with Ruby 3.1, `load` is as safe as `safe_load`.
  singletonMethods: models({
    "load safe_load": withOptions(YAML_OPTIONS, parsing("yaml")),
    "load_file safe_load_file": withOptions(YAML_OPTIONS, unknownData),
  }),
};

/** A field with nothing in it is nil. */
function newRow(call: CoreCall, many: boolean): Value {
  return call.newArray(looseList(orNil(call.newString(null, { many: true }))), { role: "row", many });
}

function rows(call: CoreCall): Value {
  mayRaise(call.m);
  if (!call.block) return call.name === "foreach" ? call.unseen() : call.newArray(looseList(newRow(call, true)));
  if (call.name !== "parse" && call.name !== "foreach") return call.unseen();
  repeat(call.m, () => {
    call.yield(newRow(call, false));
    mayRaise(call.m);
  });
  return newData(call.m, call.name);
}

const CSV_OPTIONS = "col_sep row_sep quote_char skip_blanks liberal_parsing strip encoding";

/** With headers the rows are objects of CSV's own, which are as new. */
const readsCsv = withOptions(`${CSV_OPTIONS} headers`, (call, options) => {
  if (soleObject(call.arg(0))?.shape !== "string" && !mayBeUnseen(call.arg(0))) return call.unseen();
  if (isOn(options, "headers") === false) return rows(call);
  return call.block ? call.unseen() : unknownData(call);
});

export const PARSED_DATA: Library["classes"] = {
  JSON: {
    superclass: null,
    optional: true,
    singletonMethods: models({
      parse: withOptions(JSON_OPTIONS, parsing("json")),
      load_file: withOptions(JSON_OPTIONS, unknownData),
      "generate pretty_generate dump": withOptions(JSON_OPTIONS, (call) => generate(call, call.arg(0))),
    }),
  },
  YAML,
  CSV: { feature: "csv", partlyModelled: true, singletonMethods: models({ "parse read readlines foreach": readsCsv }) },
};

/** What `require "json"` gives to every object. */
export const TO_JSON: ModelTable = {
  to_json: {
    returns: (call) =>
      isRequired(call.m, "json") && call.args.length === 0 ? generate(call, call.receiver) : call.unseen(),
    optional: true,
    total: true,
  },
};
