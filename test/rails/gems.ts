// Runs programs in the system's Ruby with a release of Rails' own gems, which are installed under .cache on first use.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/project";

/** The oldest series that we model, and the newest that runs on Ruby 3.1; with a later Ruby, also the newest of all. */
export const RELEASES = ["6.1.7.10", "7.2.4", ...(rubyIsAtLeast("3.2") ? ["8.1.4.1"] : [])];

/** All are plain Ruby, so nothing is compiled. */
const DEPENDENCIES = { "concurrent-ruby": "1.3.8", connection_pool: "2.5.5", i18n: "1.15.2", tzinfo: "2.0.6" };

const FOLDER = join(ROOT, ".cache", "rails-gems");

export interface Run {
  readonly source: string;
  readonly argv: readonly string[];
}

export interface Outcome {
  /** The answers of each line that was reached. */
  readonly answers: Readonly<Record<number, readonly boolean[]>>;
  readonly error: string | null;
}

function rubyIsAtLeast(version: string): boolean {
  const code = "print Gem::Version.new(RUBY_VERSION) >= Gem::Version.new(ARGV[0])";
  return execFileSync("ruby", ["-e", code, version], { encoding: "utf8" }) === "true";
}

function libraryOf(name: string, version: string): string {
  const library = join(FOLDER, "gems", `${name}-${version}`, "lib");
  const options = ["--ignore-dependencies", "--no-document", "--install-dir", FOLDER];
  if (!existsSync(library)) execFileSync("gem", ["install", `${name}:${version}`, ...options]);
  return name === "concurrent-ruby" ? join(library, name) : library;
}

export function runWithRails(release: string, runs: readonly Run[]): Outcome[] {
  const gems = Object.entries({ ...DEPENDENCIES, activesupport: release, activemodel: release });
  const loadPath = gems.map(([name, version]) => `-I${libraryOf(name, version)}`);
  const output = execFileSync("ruby", ["-W0", ...loadPath, join(__dirname, "run-programs.rb")], {
    input: JSON.stringify(runs),
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const { version, outcomes } = JSON.parse(output) as { version: string; outcomes: Outcome[] };
  if (version !== release) throw new Error(`Ruby loaded Active Support ${version} in place of ${release}`);
  return outcomes;
}
