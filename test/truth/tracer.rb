# Runs a program under TracePoint and holds claims of sameness against the live objects.

# Loaded here, it is part of the snapshot. Autoloading it would take longer than all the rest of a run.
require "set"

# Raw reads, which no subclass or singleton method of the program overrides.
class Array
  alias __truth_at at
end

class Hash
  alias __truth_fetch fetch
  alias __truth_default default
  alias __truth_default_proc default_proc
end

class Struct
  alias __truth_at []
end

module Truth
  class Runaway < Exception; end

  # A path that leads to no object, and one that only the program's own code could follow.
  MISSING = Object.new
  OPAQUE = Object.new

  IVAR = Kernel.instance_method(:instance_variable_get)
  METHOD = Kernel.instance_method(:method)
  SAME = BasicObject.instance_method(:equal?)

  # Stands in for the left side of `a.object_id == b.object_id`.
  IdProbe = Struct.new(:id, :question) do
    def ==(other) = Truth.answer(question, id == other)
  end

  class << self
    # `paths` is a tree, each entry `[parent index, kind, name or key]`. `claims` is by line: groups of path indices.
    def run(program:, path:, lines:, paths:, claims:, questions:, prelude:, workload:, max_steps:, max_visits:)
      @lines = lines.split(",").map!(&:to_i)
      @paths = paths
      @claims = claims
      @answers = Array.new(questions) { [0, 0] }
      @entries = {}
      @visits = Hash.new(0)
      @max_visits = max_visits
      @steps_left = max_steps
      @checked = {}
      @wrong = {}
      define_probes(program)
      RubyVM::InstructionSequence.compile(prelude, "prelude.rb").eval
      error = trace(RubyVM::InstructionSequence.compile(program, path, path), path, workload)
      { error:, answers: @answers.flatten.join(","), checked: @checked.keys.join(","), wrong: @wrong.values }
    end

    def answer(question, result)
      @answers[question][result ? 0 : 1] += 1 if @steps_left >= 0
      result
    end

    private

    def define_probes(program)
      program.scan(/__truth_(equal|id)_(\d+)/) do |kind, number|
        question = number.to_i
        if kind == "equal"
          BasicObject.define_method("__truth_equal_#{number}") { |other| Truth.answer(question, equal?(other)) }
        else
          BasicObject.define_method("__truth_id_#{number}") { IdProbe.new(object_id, question) }
        end
      end
    end

    # With a workload the program is a library, which stands in for its file when the workload requires it.
    def trace(code, path, workload)
      RubyVM::InstructionSequence.define_singleton_method(:load_iseq) { code if _1 == path } if workload
      tracer = TracePoint.new(:line) { visit(_1, caller_locations(1, 1)[0]) }
      tracer.enable(target: code) { (workload ? RubyVM::InstructionSequence.compile(workload, "work.rb") : code).eval }
      nil
    rescue Exception => error
      CRubyRunner.describe(error)
    end

    def visit(event, location)
      raise Runaway, "too many steps" if (@steps_left -= 1) < 0

      # An instruction that the compiler made up has no node.
      node = RubyVM::AbstractSyntaxTree.node_id_for_backtrace_location(location)
      line = node && @lines[node]
      groups = @claims[line]
      # The event of a statement that the compiler removed (`x = x`) falls on a later part of the statement around it.
      return unless groups && (@entries[line] ||= [node, event.lineno]) == [node, event.lineno]
      return unless (@visits[line] += 1) <= @max_visits

      @binding = event.binding
      @objects = {}
      groups.each { |claim, *paths| check(claim, paths) }
    end

    def check(claim, paths)
      first = first_object = nil
      paths.each do |path|
        object = resolve(path)
        next if OPAQUE == object
        return @wrong[claim] ||= [claim, path, nil] if MISSING == object

        if first.nil?
          first, first_object = path, object
        elsif SAME.bind_call(first_object, object)
          @checked[claim] = true
        else
          return @wrong[claim] ||= [claim, first, path]
        end
      end
    end

    def resolve(path)
      @objects.fetch(path) do
        parent, kind, name = @paths[path]
        @objects[path] = parent ? step(resolve(parent), kind, name) : root(kind, name)
      end
    end

    def root(kind, name)
      case kind
      when :local
        return @binding.local_variable_get(name) if @binding.local_variable_defined?(name)

        name == :it ? OPAQUE : MISSING # A binding does not show `it`.
      when :self then @binding.receiver
      when :field then IVAR.bind_call(@binding.receiver, name)
      when :global then @binding.eval(name)
      else named(name, @binding) { name.start_with?("@@") ? MISSING : named(name, TOPLEVEL_BINDING) { MISSING } }
      end
    end

    # A subclass of BasicObject sees no top-level constant, not even its own name, hence the second look.
    def named(name, scope) = scope.eval("defined?(#{name}) ? [#{name}] : []").fetch(0) { yield }

    def step(object, kind, key)
      return object if MISSING == object || OPAQUE == object

      case kind
      when :field then IVAR.bind_call(object, key)
      when :default then Hash === object ? object.__truth_default : MISSING
      else element(object, key)
      end
    end

    def element(object, key)
      case object
      when Array then Integer === key ? object.__truth_at(key) : MISSING
      when Hash then object.__truth_fetch(key) { object.__truth_default_proc ? MISSING : object.__truth_default }
      when Struct then object.__truth_at(key)
      else METHOD.bind_call(object, :[]).source_location ? OPAQUE : MISSING
      end
    rescue NameError, IndexError, TypeError
      MISSING
    end
  end
end
