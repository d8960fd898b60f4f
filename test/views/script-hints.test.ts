// The hints that explain a script: what it prints and where its values go. And the hint on a `def`.

import { checkHints } from "./sample";

const values = (source: string) => checkHints(source, ({ kind }) => kind !== "output" && kind !== "effect");
const output = (source: string) => checkHints(source, ({ kind }) => kind === "output");

describe("hints on output", () => {
  it("show what is printed, pass by pass", () =>
    output(`
      grid = Array.new(2, ["x"])
      p grid #: [["x"], ["x"]]
      puts grid #: x ⏎ x
      [1, 2, 3].each { |n| puts n * 2 } #: 2 | 4 | 6
      puts #: (a line break)
      printf("%d apples\\n", 3) #: 3 apples`));

  it("leave what is not known unknown, and claim no count that is not", () =>
    output(`
      puts "Hello, #{gets}" + "!"
      print "a", rand, "b" #: a‹?›b
      puts "again" while gets #: again | …
      def show(x) = p(x) #: 1 or 2
      gets ? show(1) : show(2)`));

  it("stop at an error that ends the program", () =>
    output(`
      p 1 #: 1
      [].freeze << 1
      p 2`));

  it("stop at `exit`, and at an error that no clause rescues", async () => {
    await output("p 1 #: 1\nexit\np 2");
    await output("begin\n  p 1 #: 1\n  [].freeze << 1\nrescue KeyError\n  p 2\nend\np 3");
  });

  it("stay out of classes with no caller, and of specs", async () => {
    await checkHints("class A\n  def f\n    a, b = [1, 2]\n    puts a\n  end\nend");
    await checkHints('RSpec.describe "x" do\n  a, b = [1, 2]\n  puts a\nend');
  });
});

describe("hints on where values go", () => {
  it("deal out a parallel assignment", () =>
    values(`
      list = [1, 2, 3]
      first, *rest = list #: first = 1, rest = [2, 3], a new Array
      a, b = 1, 2
      a, b = b, a #: a = 2, b = 1
      x, y = list, nil #: x = [1, 2, 3] (same object as list), y = nil
      (m, n), o = [[4]] #: m = 4, n = nil, o = nil
      pair = 1, 2 #: pair = [1, 2], a new Array`));

  it("follow a splat into a call", () =>
    values(`
      def take(a = 0, *more) = a #: more = [2] | more = []
      take(*[1, 2]) #: *[1, 2] passes 1, 2; a = 1, more = [2]
      take(*nil) #: *nil passes nothing; a = 0, more = []`));

  it("show what a block is given", () =>
    values(`
      %i[a b].each_with_index { |name, i| name } #: name = :a, i = 0 | name = :b, i = 1
      [1, 2, 3].inject { |sum, n| sum + n } #: sum = 1, n = 2 | sum = 3, n = 3
      [[1, 2]].each { |a, b| a } #: a = 1, b = 2 (an Array is spread)
      for n in [1, 2, 3, 4] do n end #: n = 1 | n = 2 | n = 3 | …
      def pair = yield([1, 2])
      pair { |a, b| a } #: a = 1, b = 2 (an Array is spread)
      pair { |both| both } #: both = [1, 2]`));

  it("explain & at a call and in a definition", () =>
    values(`
      def run(&job) = job #: job = the Proc for the block on line 3 | nil
      run { 1 }
      run
      ["a"].map(&:upcase) #: &:upcase is { |x| x.upcase }
      [1, 2].inject(&:+) #: &:+ is { |a, b| a + b }`));

  it("tell a rebound parameter from a change", () =>
    values(`
      def empty(list, *others) #: others = []
        list = [] #: rebinds list only; the caller's object stays as it is
        others += [1]
      end
      empty([1])`));

  it("mark every plain alias and copy, and name the aliases of a changed argument", () =>
    values(`
      def grow(list) = list << 1
      a = [1]
      b = a #: same object as a
      c = a.dup #: copy of a
      grow(a) #: changes a, and so b`));
});

describe("hints that would be false", () => {
  it("are not given after a swap, or for what the rest of the line undoes", () =>
    checkHints(`
      class Repo
        def ordered(older, newer)
          newer, older = older, newer if older.id > newer.id
          kept = older; older = []
          [older, newer, kept]
        end
      end`));

  it("are not given for a change that leaves no trace, or that may be arithmetic", () =>
    values(`
      a = [1, 2]
      b = a #: same object as a
      b.compact!
      today = Calendar.today
      start = today #: same object as today
      prior = start << 1`));

  it("are not given for a change that the argument's class rules out", () =>
    values(`
      class Posts < ApplicationController
        def authorize(record) = super(Array.wrap(record).prepend(:api))
        def update
          @post = Post.find(params[:id])
          authorize(@post)
        end
      end`));
});

describe("the hint on a def", () => {
  it("names the parameters that it changes, with no caller in sight", () =>
    checkHints(`
      class Desk
        def normalize(options, name) #: changes options
          options.delete(:key)
        end
        def tag(post) = post[:tags].push(:new) #: changes something in post
        def total(options) = options.merge(a: 1)
      end`));
});

describe("hints on what a line comes to", () => {
  it("show an object's id by the object's sign", () =>
    output(`
      def swap(text)
        puts "before: #{text.object_id}" #: before: ‹id of ①›
        text = "new"
        puts "after: #{text.object_id}" #: after: ‹id of ②›
      end
      word = "old"
      swap(word)
      p word.object_id, 1.object_id #: ‹id of ①› ⏎ ‹id of 1›
      puts "#{rand}#{word.object_id} ok" #: ‹?› ok
      word.object_id #: => ‹id of ①›`));

  it("give the value of a line that does nothing else", () =>
    output(`
      list = [1, 2]
      list << 3
      list #: => [1, 2, 3]
      list == [1] #: => false
      def add(items) = items + [4]
      def noop = nil
      add(list) #: => [1, 2, 3, 4]
      noop
      include Math
      rand
      ARGV.dup`));

  it("show a plain object without its address", () =>
    output(`
      class Car
        def initialize = @miles = nil
      end
      p Car.new #: #<Car:0x‹?› @miles=nil>
      puts Car.new #: #<Car:0x‹?›>`));

  it("name the call that ends the program", () =>
    output(`
      def pay(sum)
        raise KeyError if sum > 5
      end
      pay(1)
      pay(9) #: raises KeyError on line 3`));

  it("deal out the arguments of a proc, and those around a splat", () =>
    values(`
      pair = proc { |a, b| a } #: a = 1, b = nil | a = 1, b = 2
      pair.call(1) #: a = 1, b = nil
      pair.call(1, 2)
      def ends(a, b = 0, c) = a
      ends(1, 2) #: a = 1, b = 0, c = 2`));

  it("say where a block goes that is never run", async () => {
    await output("p [1].map do |n| n end #: #<Enumerator: [1]:map>; the block goes to p, not to map");
    await values(`
      def idle = nil
      def kept(&block) = nil #: block = the Proc for the block on line 5
      idle { p 1 } #: idle never runs this block
      kept { p 1 }`);
  });

  it("show no pass after the one that raises", () => values("[1, 2].each { |n| sum += n } #: n = 1"));

  it("name no block in the text for one that Ruby makes", () =>
    values(`
      class Team
        include Enumerable
        def each(&block) = [1].each(&block)
      end
      Team.new.to_a`));

  it("speak of a line's own block before that of an argument", () =>
    values(`
      [1].each_with_object(Hash.new { |h, k| 0 }) { |n, all| all[n] } #: n = 1, all = {}`));
});
