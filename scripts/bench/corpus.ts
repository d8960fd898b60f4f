// The real code that is measured: files of Ruby 3.4's standard library.

import { readFileSync } from "node:fs";
import path from "node:path";
import { isErbName } from "../../server/src/syntax/erb-name";
import { Configurations } from "../../server/src/workspace/configuration";
import { findRubyFiles } from "../../server/src/workspace/ruby-files";
import { unpackStdlib } from "../unpack-stdlib";

/** About 100 lines, most of them code. */
export const SMALL_FILE = "bundler/compact_index_client/updater.rb";

/** About 2,500 lines each: half comments, mostly comments, and hardly any. */
export const LARGE_FILES = ["optparse.rb", "net/http.rb", "reline/line_editor.rb"];

export async function libraryText(name: string): Promise<string> {
  return readFileSync(path.join(await unpackStdlib(), name), "utf8");
}

/** Without templates, which neither a bare parse nor RuboCop can read. */
export async function rubyFilesIn(folder: string): Promise<string[]> {
  const { files } = await findRubyFiles(folder, new Configurations());
  return files.flatMap((file) => (isErbName(file.path) ? [] : file.path)).sort();
}

export function lineCount(text: string): number {
  return text.split("\n").length - 1;
}
