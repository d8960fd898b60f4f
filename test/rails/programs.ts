// Random programs that pass nested hashes through Active Support's methods, and then ask which parts are shared.

import fc from "fast-check";

/** Each program runs once with each, so that both sides of a branch are taken. */
export const INPUTS = [[], ["a", "b"]];

const VARIABLES = ["w", "x", "y", "z"];

const OPENING = `class Base
  class_attribute :own, default: {}
  cattr_accessor :common, default: {}
  delegate :own, to: :class, prefix: true
end
class Child < Base; end
class Grandchild < Child; end`;

/** Where the statements lie, and what has attributes there. Only unseen code calls the methods. */
const PLACES = [
  { before: "", after: "", owners: [] },
  { before: "", after: "", owners: [] },
  { before: "def Child.run", after: "end\nOutside.run(Child, Grandchild)", owners: ["self", "self", "new"] },
  {
    before: "class Base; def run",
    after: "end; end\nOutside.run(Base.new, Child.new)",
    owners: ["self", "self", "self.class"],
  },
];

// `%v` is a variable that holds a hash, `%h` any hash, `%k` a key, `%o` a class or an instance, and `%s` a statement.
// Under either spelling, the key `h` holds a hash, `s` a string, and `a` an array of a string and a hash.
const HASHES = `%v.deep_dup; %v.deep_merge(%h); %v.deep_merge!(%h); %v.deep_merge(%h) { |_, old, _| old }; %v.dup
  %v.reverse_merge(%h); %v.reverse_merge!(%h); %v.symbolize_keys; %v.symbolize_keys!; %v.stringify_keys
  %v.stringify_keys!; %v.deep_symbolize_keys; %v.deep_symbolize_keys!; %v.deep_stringify_keys; %v.deep_stringify_keys!
  %v.with_indifferent_access; %v.with_indifferent_access; %v.merge(%h); %v.update(%h); %v.to_h; %v.to_hash; { **%v }
  %v.except!(%k); %v.extract!(%k, %k); %v.slice!(%k); %v.compact_blank; %v.compact_blank!; (%v.presence || %h)
  [1, %h].extract_options!; Array.wrap(%h)[0]; %v.try(:merge, %h); [:h, "h"].index_with(%h); [%h].index_by { :h }
  (%v[:h] || %v["h"] || %h); %o.own; %o.own; %o.common; child.class_own; [%v, %v].deep_dup[1]; %v.slice(%k, %k)`;

const STATEMENTS = `%v = %h; %v = %h; %v = %h; %v = %h; %v = %h; %v = %h; %v[:h] = %h; %v["a"] = %v[:a]; %o.own = %h
  %o.common = %h; (%s) if ARGV.empty?; ARGV.each { %s }; Outside.look(%v); %v[:a]&.[]=(1, %h); %v.default = %v[:s]
  %v[:a].freeze`;

const PATHS = ["", "h", "a", "s", "h h", "h a", "h s", "a 0", "a 1", "a 1 s", "h a 0"];

const options = (text: string): string[] => text.split(/;\s+|\n\s+/);

function write(random: Pick<fc.Random, "nextInt">): string {
  const pick = <T>(from: readonly T[]): T => from[random.nextInt(0, from.length - 1)];
  const { before, after, owners } = pick(PLACES);
  const key = (name: string): string => pick([`:${name}`, `:${name}`, `"${name}"`]);
  const literal = (depth: number): string => {
    const parts = { s: () => '+"s"', h: () => literal(depth + 1), a: () => `[+"a", ${literal(depth + 2)}]` };
    const names = depth > 1 ? (["s"] as const) : (["s", "h", "a", pick(["s", "h", "a"] as const)] as const);
    const entries = new Map(names.filter(() => random.nextInt(0, 4) > 0).map((name) => [key(name), parts[name]()]));
    return `{ ${[...entries].map((entry) => entry.join(" => ")).join(", ")} }`;
  };
  const holes: Record<string, (depth: number) => string> = {
    v: () => pick(VARIABLES),
    k: () => key(pick(["h", "a", "s"])),
    o: () => pick(["Base", "Child", "Grandchild", "base", "child", ...owners]),
    h: (depth) => (depth > 0 && random.nextInt(0, 3) > 0 ? pick(VARIABLES) : fill(pick(options(HASHES)), depth + 1)),
    s: (depth) => fill(pick(options(STATEMENTS)), depth),
  };
  const fill = (template: string, depth: number): string =>
    template.replace(/%(\w)/g, (_, hole: string) => holes[hole](depth));
  const question = (): string => {
    const steps = pick(PATHS).split(" ").filter(Boolean);
    const side = (): string =>
      fill(pick(["%v", "%v", "%v", "%o.own"]), 0) +
      steps.map((step) => `&.[](${/\d/.test(step) ? step : key(step)})`).join("");
    return `(${side()}).equal?(${side()})`;
  };
  const times = (count: number, line: () => string): string[] => Array.from({ length: count }, line);
  const body = [
    "base = Base.new",
    "child = Child.new",
    ...VARIABLES.map((name, index) => `${name} = ${index < 2 ? literal(0) : VARIABLES[index - 2]}`),
    ...times(random.nextInt(2, 7), () => `${holes.s(0)}\n${question()}`),
    ...times(12, question),
  ];
  return [OPENING, before, ...body, after, ""].join("\n");
}

export function randomPrograms(count: number, seed: number): string[] {
  const generators = fc.gen().map((gen) => ({ nextInt: (min: number, max: number) => gen(fc.integer, { min, max }) }));
  return fc.sample(fc.noBias(generators), { numRuns: count, seed }).map(write);
}
