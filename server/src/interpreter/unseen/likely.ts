// What well-known names probably mean on a receiver of unknown class. This feeds warnings, and never narrows a verdict.

import { anyElement, exactList, looseList, UNSEEN_LIST, type List } from "../../heap/list";
import type { HeapObject } from "../../heap/object";
import { anyValue, EMPTY_TABLE } from "../../heap/table";
import {
  identified,
  narrowed,
  NOTHING,
  orUnseen,
  soleObject,
  union,
  UNSEEN,
  withProvenance,
  type Value,
} from "../../heap/value";
import type { Invocation } from "../state/block";
import type { MutationKind } from "../state/events";
import { hasRoomFor } from "../state/fields";
import { keyId } from "../evaluation/keys";
import type { Machine } from "../state/machine";
import { announce, withStep, newHash, newOutsider } from "../state/memory";
import { classOf } from "../state/ruby-module";

export interface LikelyMeaning {
  /** A question, which we assume changes nothing and gives true or false. */
  readonly asks?: boolean;
  readonly mutates?: MutationKind;
  /**
   * `part`: something that the receiver holds. `argument`: the first one. `repeats`: a hash with that under every key.
   * Otherwise it is taken to be new.
   */
  readonly returns?: "receiver" | "part" | "copy" | "argument" | "repeats";
  /** Its result holds the values of the hash that it is given, under the keys that the receiver lacks. */
  readonly takesDefaults?: boolean;
  /** What it gives its block, whose `self` we assume it leaves alone. */
  readonly yields?: "parts" | "receiver" | "partThenMemo" | "memoThenPart" | "other";
}

const TABLE: Record<string, LikelyMeaning> = {
  "nil? is_a? kind_of? instance_of? respond_to? frozen? equal? eql? == != === !": { asks: true },
  "<< push append unshift prepend insert concat": { mutates: "adds", returns: "receiver" },
  // Outside Set, `add` usually gives what it has added.
  "add add?": { mutates: "adds" },
  "[]= store setbyte": { mutates: "stores" },
  "merge! update deep_merge!": { mutates: "adds", returns: "receiver", yields: "other" },
  "reverse_merge! with_defaults! reverse_update": { mutates: "adds", returns: "receiver", takesDefaults: true },
  "reverse_merge with_defaults": { returns: "copy", takesDefaults: true },
  "symbolize_keys stringify_keys to_options compact_blank": { returns: "copy" },
  "with_indifferent_access deep_symbolize_keys deep_stringify_keys squish": {},
  "extract_options!": { mutates: "removes", returns: "part" },
  "extract!": { mutates: "removes", yields: "parts" },
  "pop shift delete delete_at slice!": { mutates: "removes", returns: "part", yields: "other" },
  "clear compact! uniq! delete_if reject! select! filter! keep_if except! compact_blank! subtract": {
    mutates: "removes",
    returns: "receiver",
    yields: "parts",
  },
  "sort! sort_by! reverse! shuffle! rotate!": { mutates: "reorders", returns: "receiver", yields: "parts" },
  "map! collect! transform_values! transform_keys! fill": { mutates: "rewrites", returns: "receiver", yields: "parts" },
  [`replace flatten! sub! gsub! tr! tr_s! squeeze! strip! lstrip! rstrip! chomp! chop! upcase! downcase! capitalize!
    swapcase! succ! next! delete! delete_prefix! delete_suffix! encode! force_encoding scrub! unicode_normalize!
    symbolize_keys! stringify_keys! deep_symbolize_keys! deep_stringify_keys! to_options! squish!`]: {
    mutates: "rewrites",
    returns: "receiver",
    yields: "other",
  },
  "[] fetch dig at first last sample": { returns: "part", yields: "other" },
  "find detect min max min_by max_by": { returns: "part", yields: "parts" },
  "dup clone": { returns: "copy" },
  "merge select filter reject sort sort_by uniq compact reverse take drop except slice values + - |": {
    returns: "copy",
    yields: "parts",
  },
  "to_s to_str to_a to_ary to_hash itself freeze presence +@": { returns: "receiver" },
  "to_h each each_value each_pair each_with_index reverse_each": { returns: "receiver", yields: "parts" },
  tap: { returns: "receiver", yields: "receiver" },
  "then yield_self": { yields: "receiver" },
  each_with_object: { returns: "argument", yields: "partThenMemo" },
  index_with: { returns: "repeats", yields: "parts" },
  "inject reduce": { yields: "memoThenPart" },
  [`map collect flat_map filter_map find_all group_by partition sum count any? all? none? one? find_index index
    take_while drop_while transform_values with_index zip grep grep_v chunk_while slice_when index_by`]: {
    yields: "parts",
  },
  [`times upto downto step each_key each_index each_line each_char each_byte each_slice each_cons each_entry each_child
    transform_keys scan sub gsub synchronize open chdir foreach glob timeout popen mktmpdir`]: { yields: "other" },
};

const MEANINGS = new Map(
  Object.entries(TABLE).flatMap(([names, meaning]) =>
    names.split(/\s+/).map((name) => [name, uniform(meaning)] as const),
  ),
);
/** With no argument these are no collection's methods, as in `order.store`. */
const NEEDS_ARGUMENT = new Set(["store", "add", "insert", "update", "replace", "fill", "append", "prepend", "push"]);
const SETTER = uniform({ mutates: "setsField" });
const READER = uniform({ returns: "part" });
const YIELDER = uniform({ yields: "other" });
/** A record's `update` gives true or false. */
const UPDATER = uniform({ mutates: "adds", yields: "other" });
const NO_MEANING = uniform({});

/** With one hidden class for all meanings, every unseen call is quicker. */
function uniform({ asks, mutates, returns, takesDefaults, yields }: LikelyMeaning): LikelyMeaning {
  return { asks, mutates, returns, takesDefaults, yields };
}

/** With no arguments these make something new; any other such name is taken for an attribute's reader. */
const IS_NO_READER =
  /^(\W.*|new|to_\w+|\w+[?!]|deep_dup|keys|split|chars|lines|bytes|join|inspect|[lr]?strip|cho[m]?p|(up|down|swap)case|capitalize|b|flatten|shuffle|read|gets|call|size|length|class)$/;

export function likelyMeaning({ name, args, receiver, implicit, block }: Invocation): LikelyMeaning {
  const meaning = MEANINGS.get(name);
  if (meaning?.asks) return meaning;
  if (implicit && (name === "dup" || name === "clone") && meaning) return meaning;
  // `File.delete` and a class's own `update` are not what they are on a collection.
  if (implicit || receiver.objects.some(isNamespace)) return meaning?.yields ? YIELDER : NO_MEANING;
  if (meaning && args.list.size === 0 && !args.keywords && !block && NEEDS_ARGUMENT.has(name)) return READER;
  if (name === "[]" && (args.list.size === 2 || args.list.items[0]?.objects[0]?.klass?.name === "Range"))
    return NO_MEANING;
  if (name === "update" && !receiver.objects.some(mayBeHash)) return UPDATER;
  if (meaning) return meaning;
  if (name.endsWith("=") && /^\w+=$/.test(name)) return SETTER;
  return args.list.size === 0 && !block && !IS_NO_READER.test(name) ? READER : NO_MEANING;
}

function mayBeHash({ shape, origin }: HeapObject): boolean {
  if (shape === "hash" || origin.kind === "constant" || origin.kind === "copy") return true;
  return "name" in origin && /hash|opts|options|params|attr|config|settings|defaults|headers|^@?h$/.test(origin.name);
}

/** A class or module, or an unseen constant that is named like one. */
export function isNamespace({ shape, origin }: HeapObject): boolean {
  return shape === "module" || (origin.kind === "constant" && /[a-z]\w*$|^IO$/.test(origin.name));
}

/** `io.read(length, buffer)` replaces the buffer's contents. */
const FILLS_BUFFER = /^(read|readpartial|read_nonblock|sysread)$/;

export function noteLikelyChange(m: Machine, { receiver, name, args }: Invocation, { mutates }: LikelyMeaning): void {
  if (!mutates && args.list.items.length < 2) return;
  const [first, second] = args.list.items;
  if (second?.objects[0]?.shape === "string" && FILLS_BUFFER.test(name) && !receiver.objects.some(isNamespace))
    announce(m, second, "rewrites", name, [], true);
  if (!mutates) return;
  announce(m, thoseThatHave(receiver, name), mutates, name, args.list.items, true);
  if (mutates === "setsField" && first) remember(m, receiver, `.${name.slice(0, -1)}`, first);
  if (mutates === "stores" && first && second) remember(m, receiver, stepFor(m, first), second);
}

/** A string has no `map!` and an array no writers, so they are not the objects that such a call changes. */
function thoseThatHave(receiver: Value, name: string): Value {
  const has = (object: HeapObject): boolean => {
    const klass = classOf(object);
    return !klass?.isCore || object.inexact || klass.lookUp(name, false)[0]?.kind !== "missing";
  };
  return receiver.objects.every(has) ? receiver : narrowed(receiver, receiver.objects.filter(has), receiver.kinds);
}

export function likelyYield(m: Machine, { receiver, args }: Invocation, { yields }: LikelyMeaning): List {
  const part = (): Value => withStep(m, orUnseen(knownParts(m, receiver)), "part", null, receiver);
  const [memo] = args.list.items;
  switch (yields) {
    case "parts":
      return looseList(part());
    case "receiver":
      return { items: [orUnseen(receiver)], rest: null, size: 1 };
    case "partThenMemo":
      return exactList([part(), orUnseen(memo ?? NOTHING)]);
    case "memoThenPart":
      return exactList([memo ? orUnseen(memo) : part(), part()]);
    case "other":
    case undefined:
      return UNSEEN_LIST;
  }
}

export function likelyResult(m: Machine, invocation: Invocation, meaning: LikelyMeaning): Value {
  const result = likelyObject(m, invocation, meaning);
  const [defaults] = invocation.args.list.items;
  const object = meaning.takesDefaults ? soleObject(defaults) : null;
  for (const { id, value } of (object && m.heap.lastKnown(object).table?.entries) ?? []) {
    const taken = withStep(m, value, "element", `[${id}]`, defaults);
    remember(m, result, `[${id}]`, withStep(m, taken, "return", invocation.name));
  }
  return result;
}

function likelyObject(m: Machine, { receiver, name, args, block }: Invocation, { returns }: LikelyMeaning): Value {
  const [first] = args.list.items;
  if (returns === "receiver" && !(name === "to_h" && block)) return identified(orUnseen(receiver));
  if (returns === "argument") return identified(orUnseen(first ?? NOTHING));
  if (returns === "copy") return newOutsider(m, { kind: "copy", of: receiver, how: name }).reference;
  const { reference } = newOutsider(m, { kind: "result", name });
  if (returns === "repeats" && first && !block) {
    return identified(union(newHash(m, { ...EMPTY_TABLE, others: { key: UNSEEN, value: first } }), reference));
  }
  if (returns !== "part" || args.list.size === null) return reference;
  const step = first ? stepFor(m, first) : `.${name}`;
  const stored = recall(m, receiver, step);
  if (stored) return identified(orUnseen(stored));
  const known = !first && MEANINGS.has(name) ? withProvenance(knownParts(m, receiver), null) : NOTHING;
  return withStep(m, identified(union(reference, known)), "part", step, receiver);
}

function knownParts(m: Machine, receiver: Value): Value {
  return receiver.objects.reduce((parts, object) => {
    const { list, table } = m.heap.lastKnown(object);
    return union(parts, list ? anyElement(list) : table ? anyValue(table) : UNSEEN);
  }, NOTHING);
}

function stepFor(m: Machine, key: Value): string {
  const id = keyId(m, EMPTY_TABLE, key);
  return id === null || id.includes("#") ? "[…]" : `[${id}]`;
}

/** What was last stored in an outside object is probably still there. */
function remember(m: Machine, receiver: Value, step: string, value: Value): void {
  const holder = receiver.objects.find((object) => object.klass === null);
  if (holder && hasRoomFor(m.heap.read(holder), `.${step}`)) m.heap.edit(holder).setField(`.${step}`, value);
}

function recall(m: Machine, receiver: Value, step: string): Value | undefined {
  const holder = receiver.objects.find((object) => object.klass === null);
  return holder && m.heap.lastKnown(holder).fields?.get(`.${step}`);
}
