# Reads a program with CRuby's own parser, to tell tracer.rb which :line events and which calls to watch.

require "prism"

# A :line event has no column, and for `x = [\n a]` it even has the wrong line. But it does name the node of the
# instruction that is about to run, and that node lies within the statement.
class Plan
  SCOPES = %i[block_node lambda_node def_node class_node module_node singleton_class_node].freeze
  GROUPS = %i[parentheses_node embedded_statements_node].freeze

  def initialize(source)
    @source = source
    @statement_of = []
    @first_on_line = {}
    @questions = []
    result = Prism.parse(source)
    error = result.errors.first
    raise SyntaxError, "line #{error.location.start_line}: #{error.message}" if error

    # Recursion would overflow WebAssembly's stack on a long chain of operators.
    @pending = [[result.value, nil, 0, false]]
    visit(*@pending.pop) until @pending.empty?
    @questions.sort_by! { |call, _, _| call.location.start_offset }
  end

  def to_h
    first_lines = @first_on_line.invert.compare_by_identity
    {
      source: source_with_probes,
      # By node id: the line on which the node's statement is the first, or 0.
      lines: @statement_of.map { first_lines[_1] || 0 }.join(","),
      questions: @questions.map { |call, _, _| [call.location.start_line, call.location.start_character_column + 1] },
    }
  end

  private

  # `listed` is true for the statements of a body. `(a)`, `"#{a}"` and `c ? a : b` are statements to Ruby too, but
  # they share one event with the statement around them when they start on its line.
  def visit(node, statement, line, listed)
    if listed || node.newline?
      start = node.location.start_line
      statement, line = note_statement(node, start), start if listed || start != line
    end
    @statement_of[node.node_id] = statement
    type = node.type
    note_question(node) if type == :call_node
    node.compact_child_nodes.each do |child|
      if child.type == :statements_node
        child.body.each_with_index do |item, index|
          @pending << [item, statement, line, index > 0 || !GROUPS.include?(type)]
        end
      elsif SCOPES.include?(type) && %i[parameters_node block_parameters_node begin_node].include?(child.type)
        @pending << [child, nil, 0, false]
      else
        @pending << [child, statement, line, false]
      end
    end
  end

  def note_statement(node, line)
    first = @first_on_line[line]
    @first_on_line[line] = node if first.nil? || node.location.start_offset < first.location.start_offset
    node
  end

  def note_question(call)
    return unless call.receiver && call.arguments&.arguments&.size == 1

    if call.name == :equal?
      @questions << [call, call.message_loc, "equal"]
    elsif call.name == :== && object_id?(call.receiver) && object_id?(call.arguments.arguments.first)
      @questions << [call, call.receiver.message_loc, "id"]
    end
  end

  def object_id?(node) = node.type == :call_node && node.name == :object_id && node.receiver

  # Only method names change, so the lines and the node ids stay as they were.
  def source_with_probes
    probes = @questions.each_with_index.map { |(_, name, kind), index| [name, "__truth_#{kind}_#{index}"] }
    probes.sort_by { |name, _| -name.start_offset }.each_with_object(@source.dup) do |(name, probe), text|
      text.bytesplice(name.start_offset, name.length, probe)
    end
  end
end
