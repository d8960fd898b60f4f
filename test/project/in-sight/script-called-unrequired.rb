#--- asked.rb
def merge(target, source)
  p target.equal?(source)
end
merge([1], [2])
#--- breaker.rb
list = [1]
merge(list, list)
