# Compares each String, Array and Hash argument before and after every call of a method that is written in Ruby.

module ArgumentTracer
  CALLS_PER_METHOD = 25
  DEPTH = 4
  ID = BasicObject.instance_method(:__id__)
  VALUES = Hash.instance_method(:to_a)
  ELEMENTS = Array.instance_method(:map)

  # Gives [path, line, method, parameter, changed] for each parameter that was seen, and the text of each file.
  def self.run(workload)
    calls = Hash.new(0)
    seen = {}
    stack = []
    trace = TracePoint.new(:call, :return) do |point|
      place = [point.path, point.lineno, point.method_id]
      if point.event == :return
        place, arguments = stack.pop
        arguments&.each { |name, value, before| seen[[*place, name]] ||= before != snapshot(value) }
      else
        stack << [place, (arguments_of(point) if (calls[place] += 1) <= CALLS_PER_METHOD)]
      end
    end
    trace.enable { TOPLEVEL_BINDING.dup.eval(workload) }
    texts = $LOADED_FEATURES.select { _1.end_with?(".rb") && File.file?(_1) }.to_h { [_1, File.read(_1, encoding: "UTF-8")] }
    [seen.map { |key, changed| [*key.map { Symbol === _1 ? _1.to_s : _1 }, changed] }, texts]
  end

  # The array of `*args` and the hash of `**options` are the method's own.
  def self.arguments_of(point)
    point.parameters.filter_map do |kind, name|
      next unless name && %i[req opt key keyreq].include?(kind) && point.binding&.local_variable_defined?(name)

      value = point.binding.local_variable_get(name)
      [name, value, snapshot(value)] if String === value || Array === value || Hash === value
    end
  end

  def self.snapshot(value, depth = DEPTH)
    case depth.zero? ? nil : value
    when String then [ID.bind_call(value), String.new(value).b, String.new(value).encoding]
    when Array then [ID.bind_call(value), ELEMENTS.bind_call(value) { snapshot(_1, depth - 1) }]
    when Hash then [ID.bind_call(value), VALUES.bind_call(value).map { |key, held| [snapshot(key, 0), snapshot(held, depth - 1)] }]
    else Float === value ? value.to_s : ID.bind_call(value)
    end
  end
end
