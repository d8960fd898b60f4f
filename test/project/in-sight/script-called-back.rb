#--- breaker.rb
def later(list = []) = merge(list, list)
#--- asked.rb
def merge(target, source)
  p target.equal?(source)
end
merge([1], [2])
#--- run.rb
later
