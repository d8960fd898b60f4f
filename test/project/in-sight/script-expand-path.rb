#--- asked.rb
def merge(target, source)
  p target.equal?(source)
end
merge([1], [2])
#--- breaker.rb
require_relative File.join(".", "asked")
list = [1]
send(:merge, list, list)
