// Every guess that Aliascope makes from a name that the program chose. A guess weighs a finding, and never decides a
// verdict. Names are matched by whole words, so `@catalog` is no `log`. docs/conventions.md lists the same words.

export interface Convention {
  /** Which of a name's words must be in the list. `whole` is the name itself, without its sigil. */
  readonly place: "any" | "first" | "last" | "whole";
  readonly words: ReadonlySet<string>;
}

function convention(place: Convention["place"], words: string): Convention {
  return { place, words: new Set(words.trim().split(/\s+/)) };
}

export const CONVENTIONS = {
  /** A method that is there to change something. */
  command: convention(
    "first",
    `add append prepend push pop shift put insert enqueue dequeue fill populate collect update set store record register
     configure apply merge remove delete drop clear reset mark move swap increment decrement bump shuffle sort rotate
     rename grow extend consume draw deal take write load emit print assign`,
  ),
  /** A method that is there to use up what it is given. */
  consumer: convention(
    "first",
    "pop shift take consume dequeue drain remove delete drop draw deal move rotate extract next",
  ),
  /** A method that only answers, as any `to_…` does too. */
  query: convention("whole", "as_json inspect render each size length hash + - * & == <=> valid? empty? include?"),
  /** A method that adds to a registry which everybody is meant to share. */
  registers: convention("first", "register"),
  /** A method that copies its receiver. */
  copies: convention("any", "dup clone copy"),
  /** A method, not in view, that makes what it gives. */
  makesObject: convention("first", "read load build create generate parse render format compute make dump"),
  /** A method of a class, not in view, that gives the same object to everybody. */
  settings: convention("whole", "config configuration application default_url_options default_options"),
  /** A hook that Ruby calls so that it can set up the class that it is given. */
  hook: convention("whole", "inherited included extended prepended"),
  /** A method that may expect its block to raise. */
  assertion: convention("any", "assert refute expect must wont should raise raises raised throws fails"),
  /** A check in a test, which is taken to pass as it is written. */
  testCheck: convention("first", "assert refute expect must wont should"),
  /** A method, not in view, that runs its block again and again. */
  repeatsBlock: convention("first", "each map times upto foreach scan step"),
  /** A method, not in view, that keeps its block for later. */
  keepsBlock: convention("first", "on subscribe post async defer future callback trap"),
  /** What an `add_…` method that keeps its block adds. */
  listener: convention("last", "listener handler"),
  /** A method that waits for input, and so is worth calling even if its result is dropped. */
  readsInput: convention("first", "gets read readline readlines readchar readpartial"),
  /** A method that takes no arguments and is still no attribute's reader. */
  noReader: convention("whole", "new read gets call class rest pre_match post_match matched"),
  /** A method of a class that gives one of its instances, rather than a collection. */
  givesInstance: convention("first", "new create build find first last take"),
  /** A method that only wraps its block, and so gives the block's result or ignores it. */
  wrapsBlock: convention("first", "silence synchronize transaction configure chdir before after setup teardown"),
  /** A method or hook of a test that puts things back as they were. */
  cleansUp: convention("whole", "teardown after"),
  /** A method whose block becomes the body of another. */
  definesMethod: convention("first", "define"),

  /** State that everybody is meant to share. */
  commonState: convention(
    "any",
    `cache caches cached registry registries registered instances all pool pools shared global globals subclasses
     descendants plugins count counts counter counters log logs`,
  ),
  /** A table whose entries are handed out again and again. */
  cache: convention("last", "cache"),
  /** A value to start from, rather than a place to keep things. */
  startingValue: convention(
    "any",
    "default defaults empty blank template templates initial base origin zero no none ok success",
  ),
  /** A method that gives what every instance starts from. */
  defaults: convention("any", "default defaults"),
  /** A field or reader that holds the default of one option or attribute. */
  declaredDefault: convention("whole", "default default_value"),
  /** A place for how things were. */
  pastState: convention(
    "any",
    "history undo snapshot snapshots saved previous original originals backup backups old changes versions checkpoints",
  ),
  /** A variable that keeps a value from before a change, besides the names above. */
  oldValue: convention("any", "before prev prior was former initial"),
  /** A method that only puts something together to show it. */
  describes: convention("any", "all full display formatted label summary with without and including plus"),
  /** An action that answers a GET request, and so should write nothing. */
  readingAction: convention("whole", "index show new edit preview search export"),

  /** A date, whose `<<` goes back by months and changes nothing. */
  date: convention("last", "date today"),

  /** A URI or a Pathname, which a writer changes and whose `to_s` is a new string. */
  address: convention("last", "uri url path dir root"),
  /** A parameter that holds a symbol. */
  symbol: convention("last", "sym symbol"),
  /** A parameter that is there to be filled. */
  accumulator: convention(
    "last",
    "acc accum accumulator memo result results errors log into dest target collector builder registry",
  ),
  /** A parameter that is there to be written to or used up. */
  workingObject: convention(
    "last",
    "buf buffer outbuf out output io logger stream socket sock port sink yielder cache seen visited queue stack tokens argv",
  ),
  /** A parameter that its callees are meant to share and to write to, as Rack's `env`. */
  sharedContext: convention(
    "last",
    "env environment context ctx state scope session request req response res record node parent tree payload coder",
  ),
  /** A method of a controller that gives what came with the request, as any `current_…` does too. */
  requestData: convention("whole", "params request session cookies flash"),
  /** A parameter that is about one user or one request. */
  perRequest: convention("last", "user account tenant customer member request params session order cart locale token"),
  /** A parameter that is the same for the whole process. */
  setUp: convention("last", "opts options config configuration settings url uri logger app path dir root env klass"),
  /** A method that runs once, as the process starts. */
  startsUp: convention("first", "configure setup init initialize load boot start install register instance"),
  /** A writer, or a constant, whose value each thread has for itself. */
  threadLocal: convention("any", "current locale zone thread fiber request whodunnit"),
  /** A class whose instances each serve one request. */
  controller: convention("last", "controller helper"),
  /** A class or folder that only tests use, such as a controller that notes down what it is sent. */
  ofTests: convention("any", "test tests testing spec"),
  /** A model's method that gives some of an attribute, as `main_tag` does of `tags`. */
  picks: convention("first", "first last latest main primary top public visible safe unique other recent"),
  /** A model's method that is there to edit an attribute, as one whose first word ends in `ize`, `ify` or `ate` is too. */
  edits: convention(
    "first",
    "clean cleanup tidy strip scrub redact trim squish prune fix prepare dedupe compact reverse",
  ),
  /** A class that wraps a record, which it calls `object`, `model` or `record`. */
  wrapsRecord: convention("last", "decorator presenter serializer"),
  /** A class whose `perform` runs once for each job. */
  job: convention("last", "job worker"),
  /** A hash that is there to be read, even when it is empty. */
  options: convention(
    "last",
    "opts options params attrs attributes config settings args headers conditions overrides locals",
  ),
  /** An object of unknown class that is probably a hash. */
  hash: convention("any", "h hash opts options params attr attrs attributes config settings defaults headers"),
} as const satisfies Record<string, Convention>;

export type ConventionName = keyof typeof CONVENTIONS;

const splitNames = new Map<string, readonly string[]>();
const MAX_SPLIT_NAMES = 10_000;

/** In lower case: `@@default_HTTPHeaders?` has `default`, `http` and `headers`. */
export function wordsOf(name: string): readonly string[] {
  let words = splitNames.get(name);
  if (!words) {
    if (splitNames.size === MAX_SPLIT_NAMES) splitNames.clear();
    words = (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+/gu) ?? []).map((word) => word.toLowerCase());
    splitNames.set(name, words);
  }
  return words;
}

export function isNamedLike(kind: ConventionName, name: string | null | undefined): boolean {
  if (!name) return false;
  const { place, words } = CONVENTIONS[kind];
  switch (place) {
    case "whole":
      return words.has(name.replace(/^[@$]+/, ""));
    case "first":
      return words.has(wordsOf(name)[0] ?? "");
    case "last":
      return words.has(wordsOf(name).at(-1) ?? "");
    case "any":
      return wordsOf(name).some((word) => words.has(word));
  }
}

/** `add_item`, `save!`, `name=`, `<<` and `sort_in_place` all say that they change something. */
export function isCommandName(name: string): boolean {
  return isNamedLike("command", name) || /(!|[\w\]]=|<<|(^|_)in_place)$/.test(name);
}

export function isQueryName(name: string): boolean {
  return name.startsWith("to_") || isNamedLike("query", name);
}

/** `on_close`, `subscribe`, `add_listener` and `at_exit`. */
export function keepsItsBlock(name: string): boolean {
  const addsListener = name.startsWith("add_") && isNamedLike("listener", name);
  return addsListener || name === "at_exit" || isNamedLike("keepsBlock", name);
}

/** `Logger` and `IO` name a class or module, where `LIMITS` names a value. */
export function isClassName(constant: string): boolean {
  const name = constant.slice(constant.lastIndexOf(":") + 1);
  return /\p{Ll}/u.test(name) || name === "IO" || name === "GC";
}

/** The class that a variable or reader may be named after: `HeaderList` for `@header_list`. */
export function classNamedAfter(name: string): string {
  return name.replace(/(?:^@*|_)([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** A leading underscore says that the variable is not meant to be read. */
export function isMarkedUnused(name: string): boolean {
  return name.startsWith("_");
}

/** A call of this name with no arguments probably gives an attribute, and so the same object each time. */
export function mayBeReaderName(name: string): boolean {
  const isPlain = /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !name.startsWith("to_");
  return isPlain && !isNamedLike("noReader", name);
}

/** A leading underscore says that a public method is the library's own affair. */
export function isMarkedInternal(method: string): boolean {
  return method.startsWith("_");
}

/** A parameter or field whose name says that it is there to be changed. */
export function isMeantToChange(name: string): boolean {
  return (["accumulator", "workingObject", "sharedContext"] as const).some((kind) => isNamedLike(kind, name));
}

/** `params`, `session` or `current_user`. */
export function givesRequestData(method: string): boolean {
  return method.startsWith("current_") || isNamedLike("requestData", method);
}

/** `ParseError` or `SystemException`. */
export function isErrorName(constant: string): boolean {
  return constant.endsWith("Error") || constant.endsWith("Exception");
}

/** `must_equal`, `wont_be` and `should` are called on the value that a spec checks. */
export function checksItsReceiver(method: string): boolean {
  return /^(must|wont)_|^should(_not)?$/.test(method);
}

/** Whoever calls a method named with `!` or `?` is ready for nil. */
export function mayAnswerNil(method: string): boolean {
  return method.endsWith("!") || method.endsWith("?");
}
