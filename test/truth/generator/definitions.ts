// What a generated program declares, each only if it mentions the name.
//
// `%method` is a method's statements and its value, and `%yielder` those of one that has a block.

/** The first value of each local, at the top of the method or the program that uses it. */
export const LOCALS: Readonly<Record<string, string>> = {
  s1: '+"a"',
  s2: '+"b"',
  a1: '[[], +"e"]',
  a2: "[{}, [], [[]]]",
  a3: "[]",
  h1: '{ a: [], b: +"v" }',
  h2: "Hash.new([])",
  x1: "[]",
  x2: '+"x"',
  x3: "nil",
  o1: "Box.new([])",
  o2: 'Crate.new(+"c")',
  p1: "Pair.new([], {})",
  t1: "Set[[]]",
  f1: "proc { |e| e }",
  f2: "->(e) { [e] }",
};

export interface Definition {
  readonly wanted: RegExp;
  readonly template: string;
}

function method(name: string, template: string): Definition {
  return { wanted: new RegExp(String.raw`\b${name}\(|:${name}\b`), template };
}

/** In the order of the program's text. */
export const DEFINITIONS: readonly Definition[] = [
  { wanted: /\bLIST\b/, template: "LIST = [[], []]" },
  { wanted: /\bTABLE\b/, template: "TABLE = { a: [] }" },
  { wanted: /\$list/, template: "$list = [[]]" },
  { wanted: /\$alias/, template: "alias $alias $list" },
  {
    wanted: /\bSHARED\b/,
    template: "# shareable_constant_value: literal\nSHARED = [[]]\n# shareable_constant_value: none",
  },
  { wanted: /\bAmount\b/, template: "class Amount < Numeric; end" },
  {
    wanted: /\bProxy\b/,
    template: `class Proxy
  instance_methods.each { |name| undef_method(name) unless name.match?(/^__|object_id/) }
  def initialize(target) = @target = target
  def method_missing(name, *given, &block) = @target.__send__(name, *given, &block)
end`,
  },
  {
    wanted: /\bSpy\b/,
    template: `class Spy
  def initialize(list) = @list = list
  def to_ary = @list.unshift([]).dup
  def to_int = @list.unshift([]).size
end`,
  },
  { wanted: /@list/, template: '@list = [+"m"]' },
  { wanted: /\bPair\b/, template: "Pair = Struct.new(:left, :right)" },
  { wanted: /\bPoint\b/, template: "Point = Data.define(:x, :y)" },
  {
    wanted: /\bFailure\b/,
    template: `class Failure < StandardError
  attr_reader :payload
  def initialize(payload)
    super("failed")
    @payload = payload
  end
end`,
  },
  { wanted: /\bWrapping\b/, template: "module Wrapping\n  def item = [super]\n  def add(e) = super([e])\nend" },
  {
    wanted: /\bBox\b/,
    template: `class Box
  attr_accessor :item, :list
  def initialize(item, list = [])
    @item = item
    @list = list
  end
  def add(e)
    @list << e
    self
  end
end`,
  },
  {
    wanted: /\.(to_a|map)\b[^]*\bBox\b|\bBox\b[^]*\.(to_a|map)\b/,
    template: "class Box\n  include Enumerable\n  def each\n    yield @item\n    yield @list\n  end\nend",
  },
  { wanted: /\.memo\b/, template: "class Box\n  def memo = @memo ||= [@item]\nend" },
  {
    wanted: /\.shared\b/,
    template:
      "class Box\n  @@shared = []\n  def self.shared = @@shared\n  def self.shared=(e)\n    @@shared = e\n  end\nend",
  },
  { wanted: /\.own\b/, template: "class Box\n  @own = []\n  class << self\n    attr_accessor :own\n  end\nend" },
  { wanted: /\.build\(/, template: "class Box\n  def self.build(e) = new(e, [e])\nend" },
  {
    wanted: /\.swap\(/,
    template: "class Box\n  define_method(:swap) do |e|\n    old, @item = @item, e\n    old\n  end\nend",
  },
  { wanted: /\.work\(/, template: "class Box\n  def work(x1)\n    %method\n  end\nend" },
  { wanted: /\bCrate\b/, template: "class Crate < Box\n  %override\nend" },
  method("one", "def one(x1)\n  %method\nend"),
  method("two", "def two(a1, x1)\n  %method\nend"),
  method("optional", "def optional(x1, a1 = [x1], x2 = a1)\n  %method\nend"),
  method("spread", "def spread(x1, *a1, x2)\n  %method\nend"),
  method("keywords", "def keywords(x1:, a1: [], **h1)\n  %method\nend"),
  method("constant", "def constant(x1) = [1, 2].freeze"),
  method("gather", "def gather(*a1) = a1"),
  method("options", "def options(**h1) = h1"),
  method("yielding", "def yielding(x1)\n  %yielder\nend"),
  method("passing", "def passing(x1, &f1)\n  x2 = yielding(x1, &f1)\n  f1.call(x2)\nend"),
  method("forward", "def forward(...) = two(...)"),
  method("anonymous", "def anonymous(*, **, &) = yielding(*, **, &)"),
  method(
    "recurse",
    "def recurse(x1, depth)\n  return x1 if depth == 0\n  x2 = recurse([x1], depth - 1)\n  %method\nend",
  ),
];

export const OVERRIDES = [
  "def initialize(item)\n  super(item, [item])\nend",
  "def initialize(item, list = [])\n  item = [item]\n  super\nend",
  "def initialize_copy(other)\n  @list = other.list.dup\nend",
  "def item=(e)\n  @item = e.dup\nend",
  "def list = @list.dup",
  "def to_ary = [@item, @list]",
  "def add(e)\n  @item = e\n  super\nend",
  "prepend Wrapping",
  "alias item list",
];
