/**
 * A log with an entry for each grant, in a list. An entry holds a time and the running total, so expiry, waits
 * and refunds are all searches of a few dozen steps at most.
 */
export const SLIDING_WINDOW = `
local window = {}
-- Past this many, grants close in time share an entry at the later time: that can only delay, never overrun.
local EXACT_ENTRIES = 16384

local function entry(limit, index)
  local timeMs, total = string.match(call('LINDEX', limit.log, digits(index)), '(%S+) (%S+)')
  return tonumber(timeMs), total - (index < limit.meter.older and limit.meter.shift or 0)
end

local function rewrite(limit, index, timeMs)
  local meter = limit.meter
  local total = meter.total + (index < meter.older and meter.shift or 0)
  call('LSET', limit.log, digits(index), digits(timeMs) .. ' ' .. digits(total))
end

local function append(limit, timeMs)
  limit.length = call('RPUSH', limit.log, digits(timeMs) .. ' ' .. digits(limit.meter.total))
end

-- The index of the first entry that passes, or the length. It strides out from the front, where most answers are.
local function search(limit, passes)
  local low, high = 0, 0
  while high < limit.length and not passes(entry(limit, high)) do low, high = high + 1, 2 * high + 1 end
  high = min(high, limit.length)
  while low < high do
    local middle = floor((low + high) / 2)
    if passes(entry(limit, middle)) then high = middle else low = middle + 1 end
  end
  return low
end

local function reaching(limit, wanted)
  return min(limit.length - 1, search(limit, function(_, total) return total + EPSILON >= wanted end))
end

function window.start(limit)
  local meter = limit.meter
  call('DEL', limit.log)
  limit.length = 0
  meter.total, meter.expired, meter.older, meter.shift, meter.lastMs, meter.mergeUntilMs = 0, 0, 0, 0, 0, 0
end

function window.advance(limit)
  local meter = limit.meter
  limit.length = call('LLEN', limit.log)
  if limit.length == 0 and meter.total > meter.expired then
    -- The log has been evicted, so all that it held counts from its last grant.
    meter.older = 0
    append(limit, meter.lastMs)
  end
  local edgeMs = limit.nowMs - meter.perMs + EPSILON_MS
  local gone = search(limit, function(timeMs) return timeMs > edgeMs end)
  if gone == 0 then return end
  if gone == limit.length then return window.start(limit) end
  meter.expired = select(2, entry(limit, gone - 1))
  call('LTRIM', limit.log, digits(gone), '-1')
  limit.length, meter.older = limit.length - gone, max(0, meter.older - gone)
  if meter.older > 0 then return end
  -- Totals start again about once a period, or they would grow until fractions were lost. Entries stay as they are.
  meter.older, meter.shift = limit.length, meter.expired
  meter.total, meter.expired = meter.total - meter.expired, 0
end

function window.available(meter)
  return meter.capacity - (meter.total - meter.expired)
end

function window.take(limit, amount)
  local meter, nowMs = limit.meter, limit.nowMs
  meter.total, meter.lastMs = meter.total + amount, nowMs
  if limit.length > 0 and nowMs <= meter.mergeUntilMs then return rewrite(limit, limit.length - 1, nowMs) end
  local exact = meter.capacity <= EXACT_ENTRIES and limit.length < EXACT_ENTRIES
  meter.mergeUntilMs = exact and nowMs or nowMs + meter.perMs / EXACT_ENTRIES
  append(limit, nowMs)
end

function window.refund(limit, amount)
  local meter = limit.meter
  meter.total = meter.total - amount
  if meter.total <= meter.expired + EPSILON then return window.start(limit) end
  local last = reaching(limit, meter.total)
  rewrite(limit, last, (entry(limit, last)))
  if last == limit.length - 1 then return end
  call('LTRIM', limit.log, '0', digits(last))
  limit.length, meter.older, meter.mergeUntilMs = last + 1, min(meter.older, last + 1), 0
end

function window.waitMs(limit, cost, available)
  local meter = limit.meter
  local windows = windowsAhead(cost, meter.capacity)
  local missing = cost - windows * meter.capacity - available
  local waitMs = windows * meter.perMs
  if missing <= EPSILON or limit.length == 0 then return waitMs end
  return entry(limit, reaching(limit, meter.expired + missing)) - limit.nowMs + meter.perMs + waitMs
end

function window.blankAtMs(meter)
  return meter.lastMs + meter.perMs
end
`;
