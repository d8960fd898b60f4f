// Everyday lines of a learner's script make no call that the analysis cannot see, so nothing is blurred by them.

import assert from "node:assert/strict";
import { interpret } from "../../server/src/interpreter/interpret";
import { loadParser } from "../../server/src/workspace/load-parser";

const LINES = String.raw`
  name = gets.chomp.strip.capitalize; puts "Hi #{name}".center(20, "*")
  $stdout.puts STDIN.read.split(/\s+/).map(&:to_i).sum
  STDERR.print "%5.2f" % (ARGV[0].to_f / 3).round(2)
  ARGV.each { |word| puts word.upcase }
  puts ENV.fetch("HOME", "/").length, ENV["USER"]&.downcase
  File.open("a.txt", "w") { |file| file.puts "a"; file << "b" }
  File.foreach("a.txt") { |line| puts line.chomp } if File.exist?("a.txt")
  File.readlines("a.txt", chomp: true).each { |line| puts line.gsub(/\d/) { |digit| digit.succ } }
  Dir.glob("*.rb").each { |path| puts File.basename(path, ".rb") }
  started = Time.now; puts (Time.now - started).round(2), started.strftime("%F")
  puts Math.sqrt(Math::PI * Random.rand(3)).floor, Random.new(1).rand(6) + 1
  puts SecureRandom.hex(4).upcase, JSON.generate([1]).size
  1.step(10, 3).each { |index| puts index.to_s.rjust(3) }
  found = "a1".match(/(\d)/); puts found[1].to_i if found
  puts "new" if RUBY_VERSION >= "3.0"
`;

describe("a learner's script", () => {
  for (const line of LINES.trim().split(/\n */)) {
    it(`makes no unseen call in ${line}`, async () => {
      const { events, gaps } = interpret((await loadParser()).parse(line));
      const calls = events.filter((event) => event.kind === "called");
      assert.deepEqual(gaps, []);
      assert.notEqual(calls.length, 0);
      assert.deepEqual(
        calls.filter(({ method }) => method.kind !== "core").map(({ invocation }) => invocation.name),
        [],
      );
    });
  }
});
