-- For wrk, with one connection for each thread: checks out a part of its own, writes 1 kB of new content, commits,
-- and starts again.
local threads = {}

function setup(thread)
  table.insert(threads, thread)
  thread:set("part", "o" .. #threads)
end

local project = "/v1/projects/plant"
local headers = { Authorization = "Bearer " .. os.getenv("TRANCA_TOKEN") }
local outline = string.rep("#12=CARTESIAN_POINT('',(0.,0.,12.5));\n", 26)
local step, transaction = 0, nil
commits = 0

function request()
  if step == 0 then
    local body = '{"kind":"short","checkout":[{"object":"' .. part .. '","mode":"derive"}]}'
    return wrk.format("POST", project .. "/transactions", headers, body)
  elseif step == 1 then
    local path = project .. "/workspaces/" .. transaction .. "/objects/" .. part .. "/content"
    return wrk.format("PUT", path, headers, outline .. "/* " .. transaction .. " */\n")
  end
  return wrk.format("POST", project .. "/transactions/" .. transaction .. "/commit", headers, '{"message":"Edit"}')
end

function response(status, _, body)
  if status >= 300 then return end
  if step == 0 then transaction = body:match('"id":"(t%d+)"') end
  if step == 2 then commits = commits + 1 end
  step = (step + 1) % 3
end

function done()
  local total = 0
  for _, thread in ipairs(threads) do total = total + thread:get("commits") end
  print("commits answered: " .. total)
end
