DEFAULTS = { tags: [] }

class Arguments
  def total(prices) = prices.sum { |price| price * 2 } #=> leaves prices
  def take(options) = options.delete(:key) #=> changes options; returns same options[:key]
  def sorted(list) = list.sort! #=> changes list; returns same list
  def copied(list) = list.dup.push(1) #=> leaves list; returns shallowCopy list
  def inside(options) = options.dup[:tags].push(1) #=> changes options
  def each_name(names) = names.each(&:strip!) #=> changes names
  def stripped(names) = names.map(&:strip).each(&:upcase!) #=> leaves names; returns new
  def tried(name) = name.try(:downcase!) #=> changes name
  def values(table) = table.each { |_key, list| list.clear } #=> changes table
  def merged(options) = options.merge(tags: []).fetch(:tags).push(1) #=> leaves options
  def under(options) = { tags: [] }.merge(options)[:tags].push(1) #=> may change options
  def converted(name) = name.to_s.concat("!") #=> may change name
  def wrapped(item) = Array(item).push(1) #=> may change item
  def splat(*args) = args.pop #=> leaves args
  def splatted(*args) = args.last.clear #=> changes args
  def gathered(**options) = options.delete(:key) #=> leaves options
  def all(*args) = args #=> returns new
  def shifted(bits) = bits << 2 #=> unknown bits
  def unseen(list) = Gem::Unknown.take(list) #=> unknown list; returns unknown
  def held(list) = Gem::Unknown.take([list]) #=> unknown list
  def yielded(list) = yield(list) #=> unknown list
  def reflected(list) = binding #=> unknown list
  def later(list) = -> { list.clear } #=> changes list
  def count(list) = list.size #=> leaves list; returns no object
  def default(tags = DEFAULTS[:tags]) = tags.push(1) #=> changes tags; changes state DEFAULTS

  def rebound(list) #=> leaves list
    list = list.dup
    list.push(1)
  end

  def one_branch(list, extra) #=> changes list
    list = list.dup if extra
    list.push(1)
  end

  def same_condition(list, extra) #=> unknown list
    list = list.dup if extra
    list.push(extra) if extra
  end

  def by_class(value) #=> leaves value
    case value
    when String then value.delete("a")
    when Integer then value << 1
    end
  end

  def next_pass(list, other) #=> changes list; leaves other
    current = []
    other.each do
      current.push(1)
      current = list
    end
  end

  def rescued(list) #=> unknown list
    copy = list
    Gem::Unknown.run
    copy = []
  rescue StandardError
    copy.clear
  end

  def ensured(list) #=> changes list
    return 1
  ensure
    list.clear
  end

  def walk(tree) = tree.each { |child| walk(child) } #=> leaves tree
  def prune(tree) = tree.each { |child| prune(child) }.pop #=> changes tree
  def ping(list) = list.empty? ? list : pong(list) #=> changes list
  def pong(list) = ping(list.push(1))

  def through(options) = take(options) #=> changes options
  def by_alias(options) = grab(options) #=> changes options
  def by_keyword(list) = keyed(rows: list) #=> changes list
  def keyed(rows:, other: []) = rows.clear #=> changes rows; leaves other
  def by_block(list) = yielded(list) { |it| it.clear } #=> changes list
  def harmless_block(list) = yielded(list) { |it| it.size } #=> leaves list
  def by_result(list) = identity(list).clear #=> changes list
  def identity(value) = value #=> leaves value; returns same value
  def by_object(list) = Holder.new(list).add(1) #=> changes list
  def only_held(list) = Holder.new(list).size #=> leaves list
  alias_method :grab, :take
end

class Holder
  extend Forwardable
  def_delegators :@items, :clear

  def initialize(items) = @items = items #=> leaves items; keeps items in @items
  def add(item) = @items.push(item) #=> leaves item; keeps item in @items[…]; changes state @items
  def size = @items.size
  def empty = clear #=> changes state @items
  def memo = @memo ||= [] #=> returns same @memo
  def self.seen = @seen ||= []
  def note = self.class.seen.push(1) #=> changes state Holder.@seen

  def keep_and_call(item) #=> unknown item
    @last = item
    Gem::Unknown.run
  end
end

module Tidying
  def tidy(list) = sweep(list) #=> may change list
end

class Base
  include Tidying

  def run(list) = step(list) #=> may change list
  def step(list) = list.size #=> leaves list
  def sweep(list) = list.compact!
end

class Derived < Base
  def step(list) = list.clear
  def sweep(list) = super #=> changes list
end

class Reel
  def each_line = @position += 1
end

def lines_of(source) = source.each_line { nil } #=> unknown source

class Signed
  sig { params(bits: Integer, names: T::Array[String]).void }
  def shift(bits, names) = [bits << names.size, names << "a"] #=> leaves bits; changes names

  def asserted(list) = T.must(list).clear #=> changes list
end

class Copying
  def safely(value) #=> leaves value
    value.dup
  rescue TypeError
    value
  end

  def filled(list) = safely(list).push(1) #=> unknown list
  def parted(table) = table.transform_values(&:dup).partition { |_, row| row.delete(:mode) } #=> unknown table
end

class Lookalikes
  def remove(preview) = preview.delete! #=> unknown preview

  sig { params(text: String).void }
  def parts(text) #=> leaves text
    result = text.empty? ? text : text.split
    result.map!(&:strip) if result.size > 1
  end
end
