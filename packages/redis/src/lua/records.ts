/** The script's only reading of a clock. */
export const CLOCK = "local time = redis.call('TIME')";

/** The request, the time, and how records are read and written. docs/redis-keys.md has their format. */
export const RECORDS = `
${CLOCK}
local wallMs = time[1] * 1000 + time[2] / 1000
local request = cjson.decode(ARGV[1])
local member = request.member

local call, format, concat = redis.call, string.format, table.concat
local min, max, floor, ceil, INFINITY = math.min, math.max, math.floor, math.ceil, math.huge
local EPSILON, EPSILON_MS = 1e-9, 1e-6
-- A key outlives what it holds by this much, so that Redis's expiry never decides anything.
local SPARE_MS = 5000
local LONGEST_MS = 1e13

-- Lua's own conversions, and cjson's, keep 14 digits, and write large whole numbers in a way that Redis refuses.
local function digits(number)
  if number % 1 == 0 and number > -2e9 and number < 2e9 then return format('%d', number) end
  return format('%.17g', max(-1e308, min(number, 1e308)))
end

local function lifetime(keepMs)
  return format('%.0f', min(max(0, keepMs), LONGEST_MS) + SPARE_MS)
end

-- Strings need no escapes, because ids and members arrive in a safe alphabet.
local function json(value)
  local kind = type(value)
  if kind == 'number' then return digits(value) end
  if kind == 'string' then return '"' .. value .. '"' end
  local parts = {}
  if value[1] ~= nil then
    for index = 1, #value do parts[index] = json(value[index]) end
    return '[' .. concat(parts, ',') .. ']'
  end
  for name, field in pairs(value) do parts[#parts + 1] = '"' .. name .. '":' .. json(field) end
  return '{' .. concat(parts, ',') .. '}'
end

-- Gives a record and its own time, which never runs backwards: a step back of the server's clock goes into skewMs.
local function load(key)
  local text = call('GET', key)
  local record = text and cjson.decode(text) or { atMs = wallMs }
  local nowMs = wallMs + (record.skewMs or 0)
  if nowMs < record.atMs then nowMs, record.skewMs = record.atMs, record.atMs - wallMs end
  record.atMs = nowMs
  return record, nowMs
end

local function save(key, record, keepMs)
  call('SET', key, json(record), 'PX', lifetime(keepMs))
end

-- Word only saves time, so an ACL that forbids the channel must not fail the exchange.
local function announce(id)
  redis.pcall('PUBLISH', ARGV[2], id)
end
`;
