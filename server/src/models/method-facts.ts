// Which methods of Array, Hash, String, Set and Active Support change, copy or return their receiver, by name alone.
// This is what a call means on a receiver whose class is not known. Where it is known, the models are exact.

/** `stores` sets a slot or key, `rewrites` changes contents wholesale, and `configures` sets a default or the like. */
export type MutationKind = "adds" | "removes" | "stores" | "reorders" | "rewrites" | "setsField" | "configures";

export interface MethodFacts {
  /** A question that every object answers. It changes nothing, and gives true or false. */
  readonly asks?: true;
  readonly mutates?: MutationKind;
  /** What the receiver, or the copy that is returned, comes to hold: the arguments, the last one, or what is in them. */
  readonly holds?: "arguments" | "lastArgument" | "contents";
  readonly returns?:
    | "receiver"
    /** `compact!` gives nil when it finds nothing to change. */
    | "receiverOrNil"
    /** Something that the receiver holds. */
    | "part"
    /** A new object that holds what the receiver holds. */
    | "copy"
    /** A new collection of what the block gives. */
    | "mapped"
    /** A new collection of new collections, which hold what the receiver holds. */
    | "groups"
    /** A new object that shares nothing changeable with the receiver. */
    | "new"
    /** A number, a symbol, true, false or nil. */
    | "immediate"
    | "argument"
    /** A hash with the first argument under every key. */
    | "repeats";
  /** Its result holds the values of the hash that it is given, under the keys that the receiver lacks. */
  readonly takesDefaults?: true;
  /** What it gives its block. */
  readonly yields?: "parts" | "receiver" | "partThenMemo" | "memoThenPart" | "other";
  /** With no argument it is no collection's method, as in `order.store`. */
  readonly needsArgument?: true;
  /** Other classes have a method of this name with another meaning or with effects, as `Integer#<<` and `Thread#join`. */
  readonly ambiguous?: true;
}

const TABLE: Record<string, MethodFacts> = {
  "nil? is_a? kind_of? instance_of? respond_to? frozen? equal? eql? == != === !": { asks: true },

  "<< push append unshift prepend insert": {
    mutates: "adds",
    holds: "arguments",
    returns: "receiver",
    needsArgument: true,
  },
  concat: { mutates: "adds", holds: "contents", returns: "receiver" },
  // Outside Set, `add` usually gives what it has added.
  "add add?": { mutates: "adds", holds: "arguments", needsArgument: true },
  "[]= store setbyte": { mutates: "stores", holds: "lastArgument", needsArgument: true },
  "merge! deep_merge!": { mutates: "adds", holds: "contents", returns: "receiver", yields: "other" },
  update: { mutates: "adds", holds: "contents", returns: "receiver", yields: "other", needsArgument: true },
  "reverse_merge! with_defaults! reverse_update": {
    mutates: "adds",
    holds: "contents",
    returns: "receiver",
    takesDefaults: true,
  },
  "extract_options!": { mutates: "removes", returns: "part" },
  "extract!": { mutates: "removes", returns: "copy", yields: "parts" },
  "pop shift delete delete_at slice!": { mutates: "removes", returns: "part", yields: "other" },
  "clear delete_if keep_if except! compact_blank! subtract": {
    mutates: "removes",
    returns: "receiver",
    yields: "parts",
  },
  "compact! uniq! reject! select! filter!": { mutates: "removes", returns: "receiverOrNil", yields: "parts" },
  "sort! sort_by! reverse! shuffle! rotate!": { mutates: "reorders", returns: "receiver", yields: "parts" },
  "map! collect! transform_values! transform_keys! deep_transform_keys! deep_transform_values!": {
    mutates: "rewrites",
    returns: "receiver",
    yields: "parts",
  },
  fill: { mutates: "rewrites", holds: "arguments", returns: "receiver", yields: "parts", needsArgument: true },
  replace: { mutates: "rewrites", holds: "contents", returns: "receiver", yields: "other", needsArgument: true },
  [`flatten! sub! gsub! tr! tr_s! squeeze! strip! lstrip! rstrip! chomp! chop! upcase! downcase! capitalize! swapcase!
    delete! delete_prefix! delete_suffix!`]: { mutates: "rewrites", returns: "receiverOrNil", yields: "other" },
  [`succ! next! encode! force_encoding scrub! unicode_normalize! symbolize_keys! stringify_keys! deep_symbolize_keys!
    deep_stringify_keys! to_options! squish!`]: { mutates: "rewrites", returns: "receiver", yields: "other" },

  "[] fetch dig at first last sample": { returns: "part", yields: "other" },
  "find detect min max min_by max_by": { returns: "part", yields: "parts" },

  "dup clone": { returns: "copy" },
  "merge deep_merge + |": { returns: "copy", holds: "contents", yields: "parts" },
  "reverse_merge with_defaults": { returns: "copy", holds: "contents", takesDefaults: true },
  "symbolize_keys stringify_keys to_options compact_blank with_indifferent_access": { returns: "copy" },
  [`select filter reject find_all sort sort_by uniq compact reverse shuffle rotate flatten take drop take_while
    drop_while except slice values values_at fetch_values grep grep_v union difference invert index_by to_set - & *`]: {
    returns: "copy",
    yields: "parts",
  },
  transform_keys: { returns: "copy", yields: "other" },
  "map collect flat_map filter_map transform_values": { returns: "mapped", yields: "parts" },
  "group_by partition zip chunk_while slice_when transpose": { returns: "groups", yields: "parts" },
  [`deep_dup deep_symbolize_keys deep_stringify_keys keys split chars lines bytes join inspect strip lstrip rstrip chomp
    chop tr tr_s squeeze upcase downcase capitalize swapcase delete_prefix delete_suffix squish ljust rjust center b %
    pack unpack encode scrub to_json`]: { returns: "new" },
  [`camelize underscore dasherize demodulize deconstantize humanize titleize tableize classify pluralize singularize
    parameterize instance_variables`]: { returns: "new" },
  "match dump undump byteslice rpartition unpack1 codepoints unicode_normalize -@": { returns: "new", yields: "other" },
  "scan sub gsub": { returns: "new", yields: "other" },
  [`size length bytesize hash object_id to_i to_f to_sym empty? include? member? key? has_key? value? has_value?
    start_with? end_with? match? blank? present? encoding valid_encoding? ascii_only? zero? rindex ord getbyte hex intern casecmp casecmp? between? !~ =~ <=> < > <= >=`]:
    {
      returns: "immediate",
    },
  "count any? all? none? one? find_index index": { returns: "immediate", yields: "parts" },

  "to_s to_str to_a to_ary to_hash itself freeze presence +@": { returns: "receiver" },
  "to_h each each_value each_pair each_with_index reverse_each": { returns: "receiver", yields: "parts" },
  tap: { returns: "receiver", yields: "receiver" },
  "then yield_self": { yields: "receiver" },
  each_with_object: { returns: "argument", yields: "partThenMemo" },
  index_with: { returns: "repeats", yields: "parts" },
  "inject reduce": { yields: "memoThenPart" },
  "sum with_index": { yields: "parts" },
  [`times upto downto step each_key each_index each_line each_char each_byte each_slice each_cons each_entry each_child
    synchronize open chdir foreach glob timeout popen mktmpdir`]: { yields: "other" },
};

const AMBIGUOUS: ReadonlySet<string> = new Set(
  `<< add add? append prepend push insert []= store update replace fill delete clear subtract pop shift next! succ!
   dup clone | & * % take drop slice union difference invert join inspect to_json to_set b pack unpack encode scrub scan
   bytes grep grep_v zip find_all flat_map filter_map group_by partition index_by take_while drop_while values_at
   fetch_values chunk_while slice_when ljust rjust center match dump`.split(/\s+/),
);

const FACTS: ReadonlyMap<string, MethodFacts> = new Map(
  Object.entries(TABLE).flatMap(([names, facts]) =>
    names.split(/\s+/).map((name) => [name, AMBIGUOUS.has(name) ? { ...facts, ambiguous: true } : facts] as const),
  ),
);

export function factsOf(name: string): MethodFacts | undefined {
  return FACTS.get(name);
}

export function changesReceiver(name: string): boolean {
  return FACTS.get(name)?.mutates !== undefined;
}

/** `list << x` and `hash[k] = x` put an argument itself into the receiver. */
export function storesArgument(name: string): boolean {
  const facts = FACTS.get(name);
  return facts?.mutates !== undefined && (facts.holds === "arguments" || facts.holds === "lastArgument");
}

/** It leaves the receiver alone, and gives an object that was not there before. */
export function makesNewObject(name: string): boolean {
  const { mutates, returns } = FACTS.get(name) ?? {};
  return !mutates && (returns === "copy" || returns === "mapped" || returns === "groups" || returns === "new");
}

/** The method that does the same to the receiver itself: `sort!` for `sort`. */
export function inPlaceTwinOf(name: string): string | null {
  return makesNewObject(name) && changesReceiver(`${name}!`) && name !== "slice" ? `${name}!` : null;
}

/** `name=`, but not `==` or `[]=`. */
export function isWriter(name: string): boolean {
  return /\w=$/.test(name);
}

/** `compact!` and `gsub!` give nil when they find nothing to change. */
export function givesNilIfUnchanged(name: string): boolean {
  return FACTS.get(name)?.returns === "receiverOrNil";
}

/** It changes the receiver and gives that same object, at least whenever it has changed something. */
export function givesChangedReceiver(name: string): boolean {
  const { mutates, returns } = FACTS.get(name) ?? {};
  return mutates !== undefined && (returns === "receiver" || returns === "receiverOrNil");
}

/** It leaves the receiver alone and gives it back, as `to_s` does a String. */
export function givesReceiverAsItIs(name: string): boolean {
  const { mutates, returns } = FACTS.get(name) ?? {};
  return !mutates && returns === "receiver";
}

/** `to_a` and `Array(…)` look as if they made a new object, and hand back one that is of the right class already. */
export function isConversion(name: string): boolean {
  return (
    name === "Array" || name === "String" || name === "Hash" || (name.startsWith("to_") && givesReceiverAsItIs(name))
  );
}

/** `pop` and `delete` remove something from the receiver, and give it. */
export function takesOut(name: string): boolean {
  const { mutates, returns } = FACTS.get(name) ?? {};
  return mutates === "removes" && returns === "part";
}

/** `[]` and `fetch` give something that the receiver holds, and leave it there. */
export function readsPart(name: string): boolean {
  const { mutates, returns } = FACTS.get(name) ?? {};
  return !mutates && returns === "part";
}

/** `<<`, `push` and `add` give the receiver one more element, which is the argument itself. */
export function addsElement(name: string): boolean {
  return FACTS.get(name)?.mutates === "adds" && storesArgument(name);
}

/** `merge!` and `concat` give the receiver whatever their argument holds. */
export function addsContents(name: string): boolean {
  const { mutates, holds } = FACTS.get(name) ?? {};
  return mutates === "adds" && holds === "contents";
}

/** `map` and `map!` keep what their block gives. */
export function collectsBlockResults(name: string): boolean {
  return FACTS.get(name.replace(/!$/, ""))?.returns === "mapped";
}

/** The method that leaves the receiver alone and gives a changed copy: `sort` for `sort!`. */
export function copyingTwinOf(name: string): string | null {
  const twin = name.slice(0, -1);
  return inPlaceTwinOf(twin) === name ? twin : null;
}

const OF_EVERY_OBJECT: ReadonlySet<string> = new Set(
  "dup clone tap then yield_self itself freeze presence hash object_id inspect to_s".split(" "),
);

/** Object has it, so it means the same on a class that is no collection. */
export function isOfEveryObject(name: string): boolean {
  return FACTS.get(name)?.asks === true || OF_EVERY_OBJECT.has(name);
}

/** `send(:name, …)` calls the method that its first argument names. */
export function isSend(name: string): boolean {
  return name === "send" || name === "__send__" || name === "public_send";
}

/** A `send`, or Active Support's `try`. */
export function callsByName(name: string): boolean {
  return isSend(name) || name === "try" || name === "try!";
}

const SORBET_ASSERTIONS: ReadonlySet<string> = new Set("let cast must unsafe assert_type! bind reveal_type".split(" "));

/** `T.let(value, Type)` and its kin give back the value itself. */
export function passesThroughSorbet(name: string): boolean {
  return SORBET_ASSERTIONS.has(name);
}

function names(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/));
}

/** What Ruby's own methods do besides changing, copying or returning their receiver. */
const TRAITS = {
  arithmetic: names("+ - * / % **"),
  /** It gives what the receiver holds under a key or at an index. */
  readsSlot: names("[] fetch dig"),
  /** A Hash or a Set finds an entry by the `hash` of this method's argument. */
  hashesArgument: names(
    "[] []= fetch dig store key? has_key? include? member? === delete delete? add add? << values_at ==",
  ),
  /** After it, a Hash or a Set finds the keys that have changed since they were stored. */
  rehashes: names("rehash reset compare_by_identity"),
  ignoresBlockResult: names(`each each_with_index each_with_object each_index each_pair each_key each_value each_entry
    each_slice each_cons each_line each_char each_byte each_codepoint each_grapheme_cluster each_child reverse_each times
    upto downto step loop tap`),
  /** Its block only picks or orders the elements. */
  picksByBlock: names("select filter reject sort sort_by uniq delete_if keep_if"),
  takesNoBlock: names(`reverse rotate shuffle compact flatten except keys values strip lstrip rstrip upcase downcase
    swapcase`),
  /** Of the methods that make a copy, those that are commonly given arguments. */
  copiesWithArguments: names(`+ - merge deep_merge reverse_merge with_defaults except split chomp squeeze flatten
    delete_prefix delete_suffix`),
  /** It takes a pattern, and a replacement or a block. */
  substitutes: names("sub gsub tr"),
  /** Whoever calls it is ready for a receiver that is nil. */
  expectsNil: names("nil? ! & | ^ is_a? kind_of? equal? present? blank? try try! then tap inspect class"),
  /** `nil` answers these too, though seldom as was meant. */
  answeredByNil: names("to_s to_a to_f to_i to_h == != =~ dup clone freeze"),
  duplicates: names("dup clone"),
  measures: names("size length count"),
  /** It asks what kind of object the receiver is. */
  asksClass: names("is_a? kind_of? instance_of? respond_to?"),
  addsAtFront: names("unshift prepend insert"),
  /** It puts a Time itself into another zone. */
  movesTime: names("utc gmtime localtime"),
  prints: names("puts print p pp"),
  neverReturns: names("raise fail throw exit abort"),
  makesProc: names("lambda proc"),
  definesMethod: names("define_method define_singleton_method"),
  loadsCode: names("require require_relative load autoload eval instance_eval class_eval module_eval"),
  /** Ruby calls it on a new object, and ignores its result. */
  initializes: names("initialize initialize_copy initialize_dup initialize_clone"),
  startsThread: names("new start fork"),
  awaitsThread: names("join value"),
} as const;

export function hasTrait(name: string, trait: keyof typeof TRAITS): boolean {
  return TRAITS[trait].has(name);
}
