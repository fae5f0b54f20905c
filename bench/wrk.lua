-- Asks for theses drawn evenly from all of them.
-- Arguments: what goes before and after a thesis's number, the first number, how many there are, and a seed.
local before, after, first, count

function init(args)
  before, after = wrk.format("GET", args[1] .. "@@" .. args[2]):match("^(.-)@@(.*)$")
  first, count = tonumber(args[3]), tonumber(args[4])
  math.randomseed(tonumber(args[5]))
end

function request()
  return before .. (first + math.random(count) - 1) .. after
end

function done(summary)
  io.write(string.format("\nsummary %d %d %d\n", summary.requests, summary.duration, summary.errors.status + summary.errors.timeout))
end
