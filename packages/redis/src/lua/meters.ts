import { SLIDING_WINDOW } from './sliding-window.js';

/** The three algorithms, with the arithmetic of the executor's own. `advance` brings a meter up to now. */
export const METERS = `
local function windowsAhead(cost, capacity)
  return cost <= capacity and 0 or ceil(cost / capacity - EPSILON) - 1
end
${SLIDING_WINDOW}
local bucket = {}

function bucket.start(limit)
  limit.meter.tokens, limit.meter.countedMs = limit.meter.capacity, limit.nowMs
end

function bucket.refund(limit, amount)
  limit.meter.tokens = min(limit.meter.tokens + amount, limit.meter.capacity)
end

function bucket.advance(limit)
  local meter = limit.meter
  bucket.refund(limit, (limit.nowMs - meter.countedMs) / (meter.perMs / meter.count))
  meter.countedMs = limit.nowMs
end

function bucket.available(meter)
  return meter.tokens
end

function bucket.take(limit, amount)
  limit.meter.tokens = limit.meter.tokens - amount
end

function bucket.waitMs(limit, cost, available)
  return (cost - available) * (limit.meter.perMs / limit.meter.count)
end

function bucket.blankAtMs(meter)
  return meter.countedMs + (meter.capacity - meter.tokens) * meter.perMs / meter.count
end

local fixed = {}

local function align(limit)
  local meter = limit.meter
  meter.window = floor(wallMs / meter.perMs)
  meter.endsMs = limit.nowMs + ((meter.window + 1) * meter.perMs - wallMs)
end

function fixed.start(limit)
  limit.meter.used = 0
  align(limit)
end

function fixed.advance(limit)
  local meter = limit.meter
  if limit.nowMs + EPSILON_MS < meter.endsMs then return end
  local previous = meter.window
  align(limit)
  if meter.window ~= previous then meter.used = 0 end
end

function fixed.available(meter)
  return meter.capacity - meter.used
end

function fixed.take(limit, amount)
  limit.meter.used = limit.meter.used + amount
end

function fixed.refund(limit, amount)
  limit.meter.used = max(0, limit.meter.used - amount)
end

function fixed.waitMs(limit, cost, available)
  local meter = limit.meter
  return meter.endsMs - limit.nowMs + windowsAhead(cost - max(0, available), meter.capacity) * meter.perMs
end

function fixed.blankAtMs(meter)
  return meter.endsMs
end

local ALGORITHMS = { ['sliding-window'] = window, ['token-bucket'] = bucket, ['fixed-window'] = fixed }

-- Gives the limit the meter that the report describes, having counted whatever the one before it had.
local function configure(limit, report)
  local old, algorithm = limit.meter, limit.algorithm
  local capacity = algorithm == bucket and report.capacity or report.count
  local before = old and ALGORITHMS[old.algorithm]
  if before then before.advance(limit) end
  if before == algorithm then
    local retimed = old.perMs ~= report.perMs
    old.capacity, old.count, old.perMs = capacity, report.count, report.perMs
    if algorithm == bucket then old.tokens = min(old.tokens, capacity)
    elseif retimed and algorithm == fixed then align(limit)
    elseif retimed then window.advance(limit) end
    return
  end
  if before == window then call('DEL', limit.log) end
  limit.meter = { algorithm = report.kind, capacity = capacity, count = report.count, perMs = report.perMs }
  algorithm.start(limit)
  local used = before and old.capacity - before.available(old) or 0
  if used <= 0 then return end
  -- A bucket's extra room is earned in time. A window's is there at once, as it is when its count is raised.
  local unearned = algorithm == bucket and max(0, capacity - old.capacity) or 0
  algorithm.take(limit, min(used + unearned, capacity))
end
`;
