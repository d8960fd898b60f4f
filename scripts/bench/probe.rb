# Preloaded into a Ruby process under measurement. It reports the CPU time used.

at_exit do
  File.write(ENV.fetch("BENCH_USAGE"), %({ "cpuSeconds": #{Process.times.to_a.sum} }))
end
