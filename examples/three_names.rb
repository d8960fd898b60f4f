# Assignment adds a name. It never copies.
class Star
  attr_accessor :name
end

altair = Star.new
altair.name = "Altair"
polaris = altair
vega = altair

vega.name = "Vega"
puts altair.name, polaris.name

# Only Star.new makes a second star.
sirius = Star.new
sirius.name = "Sirius"
puts vega.equal?(altair)
puts vega.equal?(sirius)
