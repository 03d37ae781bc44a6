-- For wrk: prints the median and the longest time of a request, in milliseconds.
function done(_, latency)
  print("latency: " .. latency:percentile(50) / 1000 .. " " .. latency.max / 1000)
end
