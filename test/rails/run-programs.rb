# Reads [{source, argv}] as JSON, runs each in a process of its own with the gems loaded, and answers in JSON.
require "json"
require "logger"
require "active_support/all"
require "active_model"

# Code that the analysis does not see.
module Outside
  def self.look(value) = value
  def self.run(*receivers) = receivers.each(&:run)
end

# For each line, the answers that its question got.
ANSWERS = Hash.new { |all, line| all[line] = [] }

class BasicObject
  def __ask(other)
    ::ANSWERS[::Kernel.caller_locations(1, 1)[0].lineno] |= [equal?(other)]
    equal?(other)
  end
end

def outcome_of(source, argv)
  ARGV.replace(argv)
  RubyVM::InstructionSequence.compile(source.gsub(".equal?(", ".__ask("), "program.rb").eval
  { answers: ANSWERS, error: nil }
rescue StandardError, SystemStackError => error
  { answers: ANSWERS, error: "#{error.class}: #{error.message}" }
end

outcomes = JSON.parse($stdin.read).map do |run|
  IO.popen("-") do |child|
    next JSON.parse(child.read) if child

    $stdout.write(JSON.generate(outcome_of(run["source"], run["argv"])))
    $stdout.flush
    exit!
  end
end
$stdout.write(JSON.generate({ version: ActiveSupport::VERSION::STRING, outcomes: outcomes }))
