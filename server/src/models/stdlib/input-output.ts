// IO, File and Dir. The models are light: they say what is returned and yielded, so that these are not unseen calls.

import { INTEGER, NIL, orNil, soleObject, type Value } from "../../heap/value";
import type { CoreCall } from "../../interpreter/calls/core-call";
import { escape } from "../../interpreter/state/escape";
import { repeat } from "../../interpreter/evaluation/loops";
import { newInstance } from "../../interpreter/state/memory";
import { models, type Library, type Model } from "../../interpreter/state/model";
import { moduleOf } from "../../interpreter/state/ruby-module";
import {
  anything,
  firstArgument,
  freshString,
  freshStrings,
  nil,
  nilOr,
  receiver,
  someBoolean,
  someInteger,
  type Result,
} from "../results";
import { formats, lines, printingToReceiver, texts, unknownText, type Printer } from "../objects/printing";
import { isWritten } from "../../interpreter/state/written";

function writing(printer: Printer, returns: Result): Model {
  return { effect: printingToReceiver(printer), returns, variadic: true, total: true };
}

function yieldStrings(call: CoreCall): void {
  repeat(call.m, () => call.yield(call.newString(null)));
}

/** The line is also left in `$_`. */
export function lineRead(call: CoreCall): Value {
  const line = call.newString(null);
  if (isWritten(call.m, (code) => ["$_", "$LAST_READ_LINE"].some((name) => code.has("globalsRead", name))))
    escape(call.m, line);
  return line;
}

/** A second argument is a buffer to fill, and with a length the end of the input gives nil. */
function read(call: CoreCall): Value {
  if (call.args.length > 1) return call.unseen();
  return call.args.length === 0 ? freshString(call) : orNil(freshString(call));
}

/** A new instance of the receiver. A subclass may make its instances in its own way. */
export function instantiating(use: (call: CoreCall, instance: Value) => Value = (_call, instance) => instance): Model {
  const returns = (call: CoreCall): Value => {
    const klass = moduleOf(soleObject(call.receiver));
    return klass?.isCore && !call.object.inexact ? use(call, newInstance(call.m, klass, {})) : call.unseen();
  };
  return { returns };
}

function listOrYield(call: CoreCall): Value {
  if (!call.block) return freshStrings(call);
  yieldStrings(call);
  return NIL;
}

export const INPUT_OUTPUT: Library["classes"] = {
  IO: {
    includes: ["Enumerable"],
    methods: models({
      puts: writing(lines, nil),
      print: writing(texts, nil),
      printf: writing(formats, nil),
      write: writing(texts, someInteger),
      "<<": writing(texts, receiver),
      putc: writing(unknownText, firstArgument),
      "sync=": { returns: firstArgument, total: true },
      flush: writing(() => undefined, receiver),
      "binmode set_encoding": { returns: receiver },
      "close close_read close_write": { returns: nil },
      "sync tty? isatty eof? eof closed?": { returns: someBoolean },
      "fileno pos tell lineno rewind seek": { returns: someInteger },
      gets: { returns: nilOr(lineRead) },
      readline: { returns: lineRead },
      getc: { returns: nilOr(freshString) },
      readchar: { returns: freshString },
      read: { returns: read },
      readlines: { returns: freshStrings },
      "each each_line each_char": { effect: yieldStrings, returns: receiver, enumerates: true },
    }),
    singletonMethods: models({
      "read binread": {
        returns: (call) => (call.invocation.args.list.size === 1 ? freshString(call) : orNil(freshString(call))),
      },
      readlines: { returns: freshStrings },
      foreach: { effect: yieldStrings, returns: nil, enumerates: true },
      "write binwrite": writing(texts, someInteger),
    }),
  },
  File: {
    superclass: "IO",
    methods: models({
      initialize: { returns: receiver },
      "path to_path": { returns: freshString },
      size: { returns: someInteger },
    }),
    singletonMethods: models({
      open: instantiating((call, file) => (call.block ? call.yield(file) : file)),
      "exist? file? directory? readable? writable? executable? symlink? zero? empty? fnmatch fnmatch? absolute_path?": {
        returns: someBoolean,
      },
      "join basename dirname extname expand_path absolute_path realpath readlink": {
        returns: freshString,
        variadic: true,
      },
      split: { returns: freshStrings },
      "size delete unlink rename chmod symlink": { returns: someInteger, variadic: true },
      "size?": { returns: () => orNil(INTEGER) },
      "mtime atime ctime stat": { returns: anything },
    }),
  },
  Dir: {
    includes: ["Enumerable"],
    singletonMethods: models({
      "pwd getwd home": { returns: freshString },
      "exist? empty?": { returns: someBoolean },
      "entries children []": { returns: freshStrings, variadic: true },
      glob: { returns: listOrYield },
      "each_child foreach": { effect: yieldStrings, returns: nil, enumerates: true },
      "mkdir rmdir delete": { returns: someInteger },
    }),
  },
};
