// Models and controllers with their findings in comments. After `__END__`, each line runs one of their methods, and
// records what the real gems give.

import { fixturesIn } from "../rules/harness";

const ALL = fixturesIn("rails/records");

function sourceOf(file: string): string {
  const found = ALL.find(({ name }) => name === file);
  if (!found) throw new Error(`There is no fixture ${file}`);
  return found.source;
}

export const SCHEMA = sourceOf("schema.rb");
export const MODELS = sourceOf("models.rb");

export const RECORD_FIXTURES = ALL.filter(({ source }) => source !== SCHEMA && source !== MODELS).map(
  ({ name, source }) => {
    const [program, lines] = source.split("__END__\n");
    const runs = lines
      .trim()
      .split("\n")
      .map((line) => line.split(" #=> "));
    return { name, program, runs: runs.map(([code, result]) => ({ code, result })) };
  },
);
