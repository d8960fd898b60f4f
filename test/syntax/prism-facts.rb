# Lists what Ruby's own parser finds in a program, in the words of facts.ts.
require "json"
require "prism"

class Facts
  include Prism

  def self.of(source)
    result = Prism.parse(source)
    result.success? ? new(source).collect(result.value) : nil
  end

  def initialize(source)
    @facts = []
    return if source.ascii_only?

    units = 0
    @offsets = source.each_char.flat_map { |char| [units].*(char.bytesize).tap { units += char.ord > 0xffff ? 2 : 1 } }
    @offsets << units
  end

  # Without recursion, because the wasm build crashes when it collects garbage on a deep stack.
  def collect(root)
    pending = [root]
    while (node = pending.pop)
      note(node)
      pending.concat(children(node))
    end
    @facts
  end

  private

  def children(node)
    case node
    when InterpolatedStringNode, InterpolatedSymbolNode, InterpolatedXStringNode, InterpolatedRegularExpressionNode,
         InterpolatedMatchLastLineNode
      flat_parts(node).grep_v(StringNode)
    when AliasMethodNode, AliasGlobalVariableNode, UndefNode then []
    when RationalNode, ImaginaryNode then []
    when MatchWriteNode then [node.call]
    when InNode then [*guarded(node.pattern), node.statements].compact
    when HashPatternNode then [node.constant, *node.elements.map(&:value), node.rest].compact
    else node.compact_child_nodes
    end
  end

  def guarded(node) = node.is_a?(IfNode) || node.is_a?(UnlessNode) ? [node.statements, node.predicate] : [node]

  def flat_parts(node) = node.parts.flat_map { it.is_a?(InterpolatedStringNode) ? flat_parts(it) : it }

  def offset(bytes) = @offsets ? @offsets[bytes] : bytes

  def add(node, fact) = @facts << "#{offset(node.location.start_offset)} #{fact}"

  def spanned(node, fact) = add(node, "#{fact} to #{offset(node.location.end_offset)}")

  def local(node, use, depth = node.depth)
    location = (node.name_loc if node.respond_to?(:name_loc)) || node.location
    @facts << "#{offset(location.start_offset)} #{use} #{node.name} up #{depth}"
  end

  def text(parts)
    pieces = parts.map { it.respond_to?(:unescaped) ? it.unescaped.b : "\#{}" }
    pieces.join.unpack1("H*")
  end

  def passed(node)
    given = node.arguments&.arguments || []
    forwards = given.last.is_a?(ForwardingArgumentsNode)
    "#{given.size + (forwards ? 1 : 0)}#{"&" if forwards || node.block}"
  end

  def note(node)
    case node
    when LocalVariableReadNode then local(node, "read")
    when ItLocalVariableReadNode then add(node, "read it up 0")
    when LocalVariableTargetNode, LocalVariableWriteNode then local(node, "write")
    when LocalVariableOperatorWriteNode, LocalVariableOrWriteNode, LocalVariableAndWriteNode
      local(node, "read")
      local(node, "write")
    when RequiredParameterNode, OptionalParameterNode, RestParameterNode, RequiredKeywordParameterNode,
         OptionalKeywordParameterNode, KeywordRestParameterNode, BlockParameterNode, BlockLocalVariableNode
      local(node, "write", 0) if node.name
    when MatchWriteNode then node.targets.each { add(node, "capture #{it.name} up #{it.depth}") }
    when CallNode then call(node)
    when StringNode then add(node, "string #{text([node])}")
    when SymbolNode then add(node, "symbol #{text([node])}")
    when InterpolatedStringNode then add(node, "string #{text(flat_parts(node))}")
    when InterpolatedSymbolNode then add(node, "symbol #{text(node.parts)}")
    when XStringNode, InterpolatedXStringNode
      add(node, "string #{text(node.is_a?(XStringNode) ? [node] : node.parts)}")
      spanned(node, "call ` 1")
    when SourceFileNode then add(node, "string ?")
    when IntegerNode then add(node, "integer #{node.value}") if node.value.abs < 2**53
    when FloatNode then add(node, "float #{[node.value].pack("G").unpack1("H*")}")
    when ArrayNode then spanned(node, "array #{node.elements.size}") if node.opening
    when HashNode, KeywordHashNode then add(node, "hash #{node.elements.size}")
    when RangeNode then spanned(node, "range")
    when AndNode then spanned(node, "and")
    when OrNode then spanned(node, "or")
    when DefinedNode then add(node, "defined")
    when IfNode, UnlessNode then add(node, "if")
    when WhileNode, UntilNode then spanned(node, "while #{node.begin_modifier?}")
    when MatchPredicateNode, MatchRequiredNode then spanned(node, "match")
    when RescueModifierNode then add(node.rescue_expression, "rescue")
    when RescueNode then add(node, "rescue")
    when SuperNode then spanned(node, "super #{passed(node)}")
    when YieldNode then spanned(node, "yield")
    when ReturnNode, BreakNode, NextNode then spanned(node, "jump")
    when DefNode then spanned(node, "def #{node.name}")
    when ConstantReadNode, ConstantPathNode, ConstantTargetNode, ConstantPathTargetNode
      add(node, "constant #{node.name}")
    when ConstantWriteNode, ConstantOrWriteNode, ConstantAndWriteNode, ConstantOperatorWriteNode
      add(node, "constant #{node.name}")
    end
    spanned(node, "assign") if node.type.end_with?("write_node") && !node.is_a?(MatchWriteNode)
  end

  def call(node)
    return spanned(node, "assign") if node.attribute_write?
    return if node.name == :! && !node.call_operator

    spanned(node, "call #{"&." if node.safe_navigation?}#{node.name} #{passed(node)}")
  end
end
