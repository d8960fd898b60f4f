# Code that generated programs call and the analysis never sees. It does all that unseen code may: it changes, keeps,
# returns and later calls what it is given. It never changes the type that a name holds.

module Outside
  @random = Random.new(ARGV.join.sum)
  @kept = []
  @blocks = []
  @kept_list = [[]]

  class << self
    attr_reader :kept_list

    def number = @random.rand(3)
    def coin = @random.rand(2) == 0
    def key = [:a, :b, "a"][number]
    def pick(*choices) = choices[@random.rand(choices.size)]
    def kept = @kept.sample(random: @random)
    def wrap(item) = Struct.new(:item).new(pick(item, item, []))
    def subclass(base) = Class.new(base) { def item = Outside.pick(@item, @list, []) }
    def explode = coin && raise("exploded")
    def later(&block) = (@blocks << block).size
    def run(item) = Array.new(number) { yield pick(item, inside(item), []) }.last

    # Runs a method twice, on an instance of a subclass, as another file might.
    def drive(base)
      driver = Class.new(base).new
      driver.instance_variable_set(:@list, [+"m"])
      2.times { driver.run }
    end

    def keep(item)
      @kept << item
      pick(item, nil)
    end

    # Something of the same class: the object, a copy, or one that was kept earlier.
    def like(item) = pick(item, item.dup, @kept.find { _1.class == item.class } || keep(item) || item)

    def inside(item) = pick(item, *parts(item))

    def guard
      yield
    rescue RuntimeError
      nil
    end

    def store(target, item)
      return if target.frozen?

      case target
      when Array then target[0] = item
      when Hash then target[:a] = item
      else target.item = item if target.respond_to?(:item=)
      end
    end

    def scramble(item, depth = 2)
      parts(item).first(3).each { scramble(_1, depth - 1) } if depth > 0
      return if item.frozen?

      case item
      when Array then pick(-> { item.reverse! }, -> { item.unshift(kept) }, -> { item.map!(&:dup) }).call
      when Hash then pick(-> { item.transform_values!(&:dup) }, -> { item.clear }, -> { item.default = [] }).call
      when String then item << "!"
      when Struct then item[0] = item[1]
      else store(item, pick([], kept))
      end
    end

    def tick
      return if @ticking

      begin
        @ticking = true
        @kept.dup.each { scramble(_1) if coin }
        @blocks.dup.each { _1.call(kept) if coin }
        scramble(@kept_list, 0)
        scramble(LIST, 0) if defined?(LIST) && coin
        $item = kept if coin
      ensure
        @ticking = false
      end
    end

    private

    def parts(item)
      case item
      when Array, Struct then item.to_a
      when Hash then item.values
      else item.respond_to?(:list) ? [item.item, item.list] : []
      end
    end
  end
end

# An inherited method reaches the instance variables of its receiver.
def meddle
  @item, @list = @list, [@item] unless frozen?
end
