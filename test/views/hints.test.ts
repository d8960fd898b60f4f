import assert from "node:assert/strict";
import { checkHints, sample } from "./sample";

const check = (source: string) => checkHints(source, ({ kind }) => !["effect", "values", "output"].includes(kind));

describe("hints", () => {
  it("mark a second name, and a change that the first one sees", () =>
    check(`
      a = [1]
      b = a #: same object as a
      b << 2 #: also changes a
      p a, b`));

  it("leave out an alias whose other name is not used again, except in a script's own code", () =>
    check(`
      class Star
        def initialize(name)
          @name = name
        end
      end
      a = []
      b = a #: same object as a
      p Star.new(b)`));

  it("leave out what a default block does to its own hash, and a slot's other spelling", () =>
    check(`
      groups = Hash.new { |hash, key| hash[key] = [] }
      groups[:a] << 1
      rows = [[], []]
      index = 0
      rows[index] << 1
      p groups, rows`));

  it("leave out numbers and frozen objects", () =>
    check(`
      a = 1
      b = a
      c = "c".freeze
      d = c
      p a, b, c, d`));

  it("follow a change into a method of the object", () =>
    check(`
      class Bag
        def initialize = @items = []
        def add(item) = @items << item
        def add_some(item) = (@items << item if rand > 0.5)
        def size = @size ||= @items.size
      end
      mine = Bag.new
      yours = mine #: same object as mine
      yours.add(1) #: also changes mine
      yours.add_some(1) #: may also change mine
      yours.size
      p mine`));

  it("count the slots that share one object", () =>
    check(`
      grid = Array.new(3, []) #: 3 slots, 1 object
      rows = [[]] * 1000 #: 1000 slots, 1 object
      fine = Array.new(3) { [] }
      zeros = Array.new(3, 0)`));

  it("say what a copy still shares", () =>
    check(`
      DEFAULTS = { tags: [], size: 1 }
      mine = DEFAULTS.dup #: copy; still shares [:tags]
      flat = [1, 2].dup`));

  it("mark a change of a hash's default", () =>
    check(`
      h = Hash.new([])
      h[:a] << 1 #: changes the hash's default
      h[:b] += [1]`));

  it("mark a call that changes its argument, and an assignment that does not", () =>
    check(`
      def tidy(text) = text.replace(text.strip)
      def ask(text)
        text += "?" #: new String; the caller keeps the old one
      end
      def tag(options) = options[:tags] << :new
      title = +" a "
      tidy(title) #: changes title
      ask(title)
      options = { tags: [] }
      tag(options) #: changes something in options`));

  it("mark a name that leaves its object behind", () =>
    check(`
      a = +"a"; b = a #: b is the same object as a
      b = b.upcase #: new String; a keeps the old one
      b = b.downcase
      p a, b`));

  it("answer identity tests, where the answer is always the same", () =>
    check(`
      a, c = [], []
      b = [a].first #: same object as a
      a.equal?(b) #: true
      a.object_id == c.object_id #: false
      a.object_id != c.object_id #: true
      [a, c].each { |x| x.equal?(a) }
      a.equal?(mystery(a))`));

  it("stand at the end of the code, before a comment", async () => {
    const { analysis } = await sample("a = []\nb = a   # note\n");
    assert.deepEqual(
      analysis.hints().map(({ offset }) => offset),
      [12],
    );
  });
});
