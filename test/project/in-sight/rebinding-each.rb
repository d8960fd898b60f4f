#--- asked.rb
class Holder
  def ask(items)
    me = self
    items.each { p me.equal?(self) }
  end
end
#--- breaker.rb
class Sandbox
  def each(&block) = instance_exec(&block)
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Holder.new.ask(Sandbox.new)
