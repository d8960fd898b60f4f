#--- asked.rb
LIST = []
COPY = LIST
def ask = p(COPY.equal?(LIST))
#--- breaker.rb
Object.send(:remove_const, :COPY)
Object.const_set(:COPY, [])
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask
