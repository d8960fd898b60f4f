#--- asked.rb
class Model
  attr_accessor :tags
  def assign(list)
    self.tags = list
    p tags.equal?(list)
  end
end
#--- breaker.rb
class Post < Model
  def tags=(list)
    super(list.uniq)
  end
end
#--- run.rb
require_relative "asked"
require_relative "breaker"
Post.new.assign([1])
