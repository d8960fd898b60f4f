# The Ruby half of reflection.ts: makes each call, and reports every object in reach of the locals before and after it.

require "set"

# The models show a set as Ruby 4.0 does.
class Set
  def inspect = "Set#{to_a.inspect}"
  alias to_s inspect
end

def fresh_scope = binding

module Probe
  MAX_DEPTH = 3
  MAX_WIDTH = 12

  def self.run(setup, call)
    scope = fresh_scope
    scope.eval(setup)
    ids = {}.compare_by_identity
    before = places(scope, ids)
    receiver = scope.local_variable_get(:r)
    old_state = state(receiver)
    error = attempt(scope, call)
    { before:, after: places(scope, ids), error:, changed: old_state != state(receiver) }
  end

  def self.attempt(scope, call)
    scope.eval(call)
    nil
  rescue StandardError => error
    error.class.name
  end

  def self.places(scope, ids)
    scope.local_variables.flat_map { |name| describe(scope.local_variable_get(name), [name], ids) }
  end

  def self.describe(object, path, ids)
    place = { path:, id: ids[object] ||= ids.size, type: type(object), frozen: object.frozen?, value: value(object) }
    return [place] if path.size > MAX_DEPTH

    [place, *parts(object).first(MAX_WIDTH).flat_map { |step, part| describe(part, [*path, step], ids) }]
  end

  def self.type(object) = object.class.ancestors.grep(Class).find(&:name).name

  def self.value(object)
    case object
    when String then object.ascii_only? || (object.encoding == Encoding::UTF_8 && object.valid_encoding?) ? object.dup : nil
    when Integer, Float, Symbol then object.to_s
    when Array, Hash, Set then object.size
    end
  end

  def self.parts(object)
    case object
    when Array then object.each_with_index.map { |element, index| ["element #{index}", element] }
    when Set then object.each_with_index.map { |element, index| ["key #{index}", element] }
    when Hash then [["default", object.default], *object.each_with_index.flat_map { |pair, index| ["key #{index}", "value #{index}"].zip(pair) }]
    when Struct then object.each_pair.map { |name, member| ["field .#{name}", member] }
    else []
    end
  end

  def self.state(object)
    return [object.bytes, object.encoding] if object.is_a?(String)

    parts(object).map { |_, part| part.__id__ }
  end
end
