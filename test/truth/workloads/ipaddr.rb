# Puts ipaddr to work.

require "ipaddr"

network = IPAddr.new("192.0.2.0/24")
address = IPAddr.new("2001:db8::1")
[network.include?(IPAddr.new("192.0.2.7")), network.to_range, network.succ, network.mask(16), network.ipv4_mapped.native]
[address.to_s, address.reverse, address | 2, address << 1, ~address, address <=> address.succ, address.inspect]
