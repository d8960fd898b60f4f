// The arguments that Ruby's own methods accept. Each key is a signature, and its value the methods that have it.
//
// `?` marks an optional parameter and `*` any number; `/` separates overloads, and `&` marks those for a call with a block. A call
// with a number of arguments that no overload has raises ArgumentError. One whose arguments are not of the listed types
// may raise, and surely raises TypeError where the type has a `!`. Nothing is surely of the type `other`. A method that
// is not listed passes its arguments on, or takes any.

import type { CoreClass, Library, Models } from "../interpreter/state/model";

type Signatures = Readonly<Record<string, string>>;

const COLLECTING = `map collect select filter reject compact drop_while take_while sort minmax uniq`;

const NUMBERS: Signatures = {
  "": `+@ -@ real conj conjugate zero? positive? negative? finite? infinite? nonzero? real? to_i to_int denominator imag
    imaginary numerator to_r to_c i abs2 arg angle phase polar rect rectangular abs magnitude to_f integer? dup`,
  any: "<=> == === eql?",
  number: "+ - * / % modulo remainder div divmod fdiv ** < <= > >=",
  "number?": "floor ceil truncate round",
  other: "quo coerce",
  "other?": "rationalize clone",
  "number?, number|hash?, hash?": "step",
};

const TEXTS: Signatures = {
  any: "== === eql? <=> casecmp casecmp?",
  "regexp|nil": "=~",
  "string|regexp, number?": "match?",
  "string|regexp, number?, other*": "match",
  "string|regexp*": "start_with?",
  "number|string|range|regexp! / number|regexp, number": "[] slice",
};

const LOGIC: Signatures = { "": "to_s inspect", any: "=== & | ^" };
const CALLABLE: Signatures = { any: "== eql?", "proc|other": ">> <<", "count?": "curry" };

const SIGNATURES: Readonly<Record<string, readonly Signatures[]>> = {
  BasicObject: [{ "": "! __id__", any: "== != equal?", "string|symbol, any*": "__send__" }],
  Kernel: [
    {
      "": `hash object_id inspect itself then yield_self class nil? frozen? dup freeze instance_variables singleton_class
        block_given? binding __method__ __callee__ __dir__ loop`,
      "&": "tap",
      any: "=== eql? <=> Array String Hash",
      "any?": "methods public_methods protected_methods private_methods singleton_methods",
      "any? &": "catch",
      "any, any?": "throw",
      "hash?": "clone",
      "other?": "to_s",
      "number?": "sleep",
      "number|range|nil?": "rand",
      "any, other?, other?": "Integer",
      module: "is_a? kind_of? instance_of?",
      "module, module*": "extend",
      "string|symbol": `instance_variable_get remove_instance_variable instance_variable_defined? method public_method
        singleton_method`,
      "string|symbol, any": "instance_variable_set",
      "any, any": "respond_to_missing?",
      "string|symbol, any?": "respond_to?",
      "string|symbol, any*": "send public_send",
    },
  ],
  Module: [
    {
      "": "name to_s inspect ancestors included_modules",
      any: "===",
      "any?": "instance_methods public_instance_methods constants class_variables",
      module: "< <= > >= include?",
      "module, module*": "include prepend",
      "string|symbol": "instance_method public_instance_method class_variable_get class_variable_defined?",
      "string|symbol, any": "const_set class_variable_set",
      "string|symbol, any?": "const_get const_defined? method_defined? private_method_defined? public_method_defined?",
      "string|symbol, string|symbol": "alias_method",
    },
  ],
  Class: [{ "": "superclass subclasses allocate" }],
  Proc: [CALLABLE, { "": "arity source_location to_proc lambda? binding" }],
  Method: [CALLABLE, { "": "arity source_location name owner receiver unbind to_proc" }],
  Exception: [{ "": "to_s message backtrace backtrace_locations cause", "any?": "exception" }],
  Comparable: [{ any: "< <= > >= ==", "any, any": "between?", "range / any, any": "clamp" }],
  Array: [
    {
      "": `${COLLECTING} size length empty? inspect to_ary deconstruct to_a reverse each each_index reverse_each bsearch
        bsearch_index clear reverse! sort! sort_by! map! collect! compact! uniq! select! filter! reject! keep_if delete_if
        transpose to_h`,
      any: "include? == eql? <=> << delete assoc rassoc",
      "any?": "rindex all? any? none? one? count find_index index sum",
      "any*": "push append unshift prepend",
      "array!": "+ - & | replace intersect?",
      "array!*": "difference intersection union concat",
      "array*": "product",
      "array|hash|range|set*": "zip",
      "count!": "take drop",
      "count!?": "first last shift pop",
      "count?, other?": "sample",
      "count|nil?": "min max",
      "count|string": "*",
      "number!": "at delete_at",
      number: "combination repeated_combination repeated_permutation",
      "number?": "rotate rotate!",
      "number*": "fetch_values",
      "number|nil?": "flatten flatten! permutation cycle",
      "number|range*": "values_at",
      "number|range! / number, number": "[] slice slice!",
      "number|range!, any / number, number, any": "[]=",
      "number, any?": "fetch",
      "number, any*": "dig insert",
      "any, number|range|nil? / any, number|nil, number|nil / &": "fill",
      "string|nil?": "join",
      "other?": "to_s shuffle shuffle!",
      "other, other?": "pack",
      "count|array? / count, any": "initialize",
    },
  ],
  Enumerable: [
    {
      "": `${COLLECTING} flat_map collect_concat filter_map find_all sort_by minmax_by group_by partition chunk lazy`,
      "&": "chunk_while slice_when",
      any: "grep grep_v each_with_object include? member?",
      "any / &": "slice_before slice_after",
      "any?": "any? all? none? one? find detect find_index count sum",
      "array|hash|range|set*": "zip",
      count: "drop take",
      "count?": "first",
      "count|nil?": "min max min_by max_by",
      "hash?": "tally",
      "other*": "to_a entries each_with_index each_entry reverse_each to_h to_set",
      positive: "each_slice each_cons",
      "number|nil?": "cycle",
      "symbol|string / any, symbol|string / any? &": "inject reduce",
    },
  ],
  Range: [
    {
      "": "begin end exclude_end? each to_a entries size minmax hash inspect",
      any: "=== cover? include? member? == eql?",
      "any?": "count sum",
      "count?": "first last min max",
      "other?": "to_s",
      "positive?": "step",
      positive: "%",
      range: "overlap?",
    },
  ],
  Enumerator: [
    {
      "": "next peek next_values peek_values rewind each_with_index size inspect",
      any: "feed with_object each_with_object +",
      "number|nil?": "with_index",
      "other*": "each",
    },
  ],
  "Enumerator::Lazy": [
    {
      "": "lazy compact uniq eager",
      "&": "map collect select filter find_all reject filter_map flat_map collect_concat take_while drop_while",
      any: "grep grep_v",
      count: "take drop",
      "array|hash|range|set*": "zip",
      "number|nil?": "with_index",
    },
  ],
  Hash: [
    {
      "": `size length empty? clear compare_by_identity compare_by_identity? to_proc keys values to_a each each_pair each_key
        each_value shift rehash keep_if delete_if select! filter! reject! select filter reject compact! compact
        transform_values! transform_values invert to_h to_hash default_proc`,
      any: "[] key? has_key? include? member? value? has_value? key assoc rassoc delete deconstruct_keys default=",
      "any?": "any? default",
      "any*": "values_at fetch_values except slice",
      "any, any": "[]= store",
      "any, any?": "fetch",
      "any, any*": "dig",
      "hash!": "< <= > >= replace",
      "hash!*": "merge merge! update",
      "hash?": "transform_keys transform_keys!",
      "number?": "flatten",
      "proc|nil": "default_proc=",
    },
  ],
  Set: [
    {
      "": `size length empty? clear compare_by_identity compare_by_identity? each to_a reset divide flatten! flatten classify
        keep_if select! filter! delete_if reject! map! collect!`,
      any: "add << delete include? member? === <=> add? delete?",
      "array|hash|range|set": "| + union - difference & intersection ^ intersect? disjoint? subtract replace",
      "array|hash|range|set*": "merge",
      "array|hash|range|set|nil?": "initialize",
      "other*": "to_set",
      set: "<= subset? < proper_subset? >= superset? > proper_superset?",
      "string|nil?": "join",
    },
  ],
  Struct: [
    {
      "": "members deconstruct to_h to_a values size length each each_pair select filter",
      "array|nil": "deconstruct_keys",
      "number|range*": "values_at",
      "number|string|symbol": "[]",
      "number|string|symbol, any": "[]=",
      "number|string|symbol, any*": "dig",
    },
  ],
  Data: [{ "": "members deconstruct to_h", "array|nil": "deconstruct_keys" }],
  OpenStruct: [
    {
      "": "to_h each_pair",
      "string|symbol": "[] delete_field",
      "string|symbol, any": "[]=",
      "string|symbol, any*": "dig",
    },
  ],
  String: [
    TEXTS,
    {
      "": `to_s to_str +@ -@ dedup freeze chop chop! reverse reverse! succ next succ! next! clear b chars each_char bytes
        each_byte codepoints each_codepoint grapheme_clusters each_grapheme_cluster length size empty? encoding chr inspect
        dump undump bytesize ascii_only? valid_encoding? to_sym intern to_f ord hex oct to_r to_c`,
      any: "%",
      "count!": "*",
      "count|string!": "<<",
      "count|string!*": "concat",
      "integer|string*": "append_as_bytes",
      number: "getbyte",
      "number?": "sum",
      "number, number": "setbyte",
      "number, string": "insert",
      "number, string?": "ljust center rjust",
      "number|range / number, number": "byteslice",
      "number|string|range|regexp / number|regexp, number": "slice!",
      "number|string|range|regexp, string / number, number, string": "[]=",
      "string!": "+ include? replace delete_prefix delete_prefix! delete_suffix delete_suffix!",
      "string?": "initialize",
      "string*": "strip strip! lstrip lstrip! rstrip rstrip! squeeze squeeze! end_with?",
      "string, string": "tr tr! tr_s tr_s!",
      "string, string*": "delete delete! count",
      "string|nil?": "chomp chomp!",
      "string|nil|hash?, hash?": "lines each_line",
      "string|regexp": "partition rpartition scan",
      "string|regexp, number?": "index rindex byteindex byterindex",
      "string|regexp, string|hash / string|regexp &": "sub sub!",
      "string|regexp, string|hash?": "gsub gsub!",
      "string|regexp|nil?, number?": "split",
      "string, any?": "upto",
      other: "crypt",
      "string|other": "force_encoding",
      "other?": "to_i scrub scrub! unicode_normalize unicode_normalize! unicode_normalized?",
      "other*": "upcase upcase! downcase downcase! capitalize capitalize! swapcase swapcase! encode!",
      "string?, other*": "encode",
      "other, other*": "bytesplice unpack unpack1",
    },
  ],
  Symbol: [
    TEXTS,
    {
      "": "length size empty? encoding to_sym intern to_s id2name name inspect to_proc succ next",
      "string*": "end_with?",
      "other*": "upcase downcase capitalize swapcase",
    },
  ],
  Integer: [
    NUMBERS,
    {
      "": "times ~ succ next pred ord even? odd? size bit_length",
      integer: "& | ^ gcd lcm gcdlcm allbits? anybits? nobits?",
      "integer|number!": "<< >>",
      number: "ceildiv upto downto",
      "number / count, positive": "pow",
      "integer|number|range! / number, number": "[]",
      "positive?, other?": "to_s inspect",
      "other?": "digits chr",
    },
  ],
  Float: [NUMBERS, { "": "nan? next_float prev_float inspect", "other*": "to_s" }],
  NilClass: [LOGIC, { "": "nil? to_a to_h to_i to_f to_r to_c", any: "=~", "any?": "rationalize" }],
  TrueClass: [LOGIC],
  FalseClass: [LOGIC],
  Regexp: [
    {
      "": "casefold? fixed_encoding? options hash to_s inspect source names named_captures",
      any: "=== == eql?",
      "string|symbol|nil": "=~",
      "string|symbol|nil, number?": "match match?",
    },
  ],
  MatchData: [
    {
      "": "to_a captures deconstruct names to_s inspect pre_match post_match string regexp size length hash",
      any: "== eql?",
      "number|range / number, number": "[]",
    },
  ],
  Time: [{ "": "year month mon day mday hour min sec usec nsec wday yday to_i hash to_f to_a", any: "<=>" }],
  Math: [{ number: "sqrt" }],
  Thread: [
    {
      "": "value",
      "number|nil?": "join",
      "string|symbol": "[] thread_variable_get",
      "string|symbol, any": "[]= thread_variable_set",
    },
  ],
  "Thread::Queue": [
    { "": "size length empty? clear", any: "<< push enq", "array?": "initialize", "any?, other?": "pop shift deq" },
  ],
  Fiber: [{ "": "alive?" }],
  "Thread::Mutex": [{ "&": "synchronize" }],
};

/** The same classes, with each model given its signature. */
export function withSignatures(classes: Library["classes"]): Library["classes"] {
  const signedClasses = Object.entries(SIGNATURES).flatMap(([name, tables]): [string, CoreClass][] => {
    const declared = classes[name];
    if (!declared) return [];
    const signatures = new Map(
      tables
        .flatMap((table) => Object.entries(table))
        .flatMap(([signature, names]) =>
          names
            .trim()
            .split(/\s+/)
            .map((method) => [method, signature] as const),
        ),
    );
    const signed = (models: Models | undefined): Models | undefined =>
      models &&
      new Map([...models].map(([method, model]) => [method, { ...model, signature: signatures.get(method) }]));
    return [[name, { ...declared, methods: signed(declared.methods), functions: signed(declared.functions) }]];
  });
  return { ...classes, ...Object.fromEntries(signedClasses) };
}
