# The Ruby half of cruby.ts: runs one program and answers in JSON, without the json library's patches to core classes.

$stdout.sync = true
srand(1)

# RubyGems is off, for a quick boot, so the bundled gems (csv, matrix, rexml) go on the load path by hand.
$LOAD_PATH.concat(Dir["/usr/local/lib/ruby/gems/*/gems/*/lib"])

module CRubyRunner
  CLASS_OF = Kernel.instance_method(:class)
  MAX_DEPTH = 20
  ESCAPES = [*0..31, 34, 92].to_h { [_1.chr, format("\\u%04x", _1)] }.freeze

  def self.run(source, argv, env)
    ARGV.replace(argv)
    env.each { |name, value| ENV[name] = value }
    json([RubyVM::InstructionSequence.compile(source, "main.rb").eval, nil])
  rescue Exception => error
    json([nil, describe(error)])
  end

  def self.describe(error) = "#{error.class}: #{error.message} (#{error.backtrace&.first})"

  def self.json(value, outer = [])
    case value
    when nil then "null"
    when true, false, Integer then value.to_s
    when Float then value.finite? ? value.to_s : quote(value.to_s)
    when String, Symbol then quote(value.to_s)
    when Array, Hash then collection(value, outer)
    else quote("#<#{CLASS_OF.bind_call(value)}>")
    end
  end

  def self.collection(value, outer)
    return quote("...") if outer.size > MAX_DEPTH || outer.any? { _1.equal?(value) }

    inner = [*outer, value]
    return "[#{value.map { json(_1, inner) }.join(",")}]" if value.is_a?(Array)

    "{#{value.map { |key, item| "#{quote(key.to_s)}:#{json(item, inner)}" }.join(",")}}"
  end

  def self.quote(text)
    escaped = text.dup.force_encoding("UTF-8").scrub.gsub(/["\\\x00-\x1f]/, ESCAPES)
    "\"#{escaped}\""
  end
end
