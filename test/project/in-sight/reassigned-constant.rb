#--- asked.rb
LIST = []
COPY = LIST
def ask = p(COPY.equal?(LIST))
#--- breaker.rb
COPY = []
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask
