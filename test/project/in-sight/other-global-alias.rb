#--- asked.rb
def ask
  $old = [1]
  $new = [2]
  p $old.equal?($new)
end
#--- breaker.rb
alias $new $old
#--- run.rb
require_relative "asked"
require_relative "breaker"
ask
