// Runs programs in the system's Ruby with a release of Rails' own gems, which are installed under .cache on first use.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/project";

/** The oldest series that we model, and the newest that runs on Ruby 3.1; with a later Ruby, also the newest of all. */
export const RELEASES = ["6.1.7.10", "7.2.4", ...(rubyIsAtLeast("3.2") ? ["8.1.4.1"] : [])];

/** All are plain Ruby, so nothing is compiled. */
const DEPENDENCIES = { "concurrent-ruby": "1.3.8", connection_pool: "2.5.5", i18n: "1.15.2", tzinfo: "2.0.6" };

/** The newest two, since 6.1 and 8.1 need different releases of the sqlite3 gem. */
export const RECORD_RELEASES = RELEASES.slice(-2);
const SQLITE = RELEASES.length > 2 ? "2.9.0" : "1.7.3";
const RECORD_DEPENDENCIES = { rack: "2.2.20", "rack-test": "2.2.0", timeout: "0.4.3" };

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
  return runScript("run-programs.rb", release, { activesupport: release, activemodel: release }, runs) as Outcome[];
}

/** What each `code` gives, as `inspect` shows it, once `setup` and its `source` have run on a new SQLite database. */
export function runWithRecords(
  release: string,
  setup: readonly string[],
  runs: readonly { readonly source: string; readonly code: string }[],
): string[] {
  // Active Record asks RubyGems for this one. It comes compiled for the common platforms, and is built on any other.
  const options = ["--conservative", "--no-document", "--install-dir", FOLDER];
  if (!existsSync(FOLDER) || !readdirSync(join(FOLDER, "gems")).some((name) => name.startsWith(`sqlite3-${SQLITE}`)))
    execFileSync("gem", ["install", `sqlite3:${SQLITE}`, ...options]);
  const own = { activesupport: release, activemodel: release, activerecord: release, actionpack: release };
  return runScript(
    "run-records.rb",
    release,
    { ...own, ...RECORD_DEPENDENCIES },
    { sqlite: SQLITE, setup, runs },
  ) as string[];
}

function runScript(script: string, release: string, gems: Record<string, string>, request: unknown): unknown {
  const loadPath = Object.entries({ ...DEPENDENCIES, ...gems }).map(
    ([name, version]) => `-I${libraryOf(name, version)}`,
  );
  const output = execFileSync("ruby", ["-W0", ...loadPath, join(__dirname, script)], {
    input: JSON.stringify(request),
    // Deprecation notices are shown only with a failure.
    stdio: "pipe",
    env: { ...process.env, GEM_HOME: FOLDER },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const { version, outcomes } = JSON.parse(output) as { version: string; outcomes: unknown };
  if (version !== release) throw new Error(`Ruby loaded Rails ${version} in place of ${release}`);
  return outcomes;
}
