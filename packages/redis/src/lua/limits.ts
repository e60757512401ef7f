/** Reports, turns, leases and grants, by the rules of docs/stores.md. */
export const LIMITS = `
local GRACE_MS, RECHECK_MS, LEARNED_MS = 250, 1000, 5000
-- Each is a list of claims, { member, amount, untilMs }, in the order in which they were first made.
local CLAIMS = { 'line', 'leases', 'learned' }

local function unlapsed(claims, nowMs)
  local kept = {}
  for _, each in ipairs(claims or kept) do
    if each[3] > nowMs + EPSILON then kept[#kept + 1] = each end
  end
  return kept
end

-- This member's amount, and where its claim is or would go.
local function own(claims)
  for index = 1, #claims do
    if claims[index][1] == member then return claims[index][2], index end
  end
  return 0, #claims + 1
end

local function claim(claims, amount, untilMs)
  local _, index = own(claims)
  if amount > 0 then claims[index] = { member, amount, untilMs }
  elseif claims[index] then table.remove(claims, index) end
end

-- The sum and the number of the other members' claims.
local function others(claims)
  local sum, count = 0, 0
  for index = 1, #claims do
    if claims[index][1] ~= member then sum, count = sum + claims[index][2], count + 1 end
  end
  return sum, count
end

local function openLimit(key, log)
  local record, nowMs = load(key)
  local limit = { key = key, log = log, record = record, nowMs = nowMs, meter = record.meter }
  for _, name in ipairs(CLAIMS) do limit[name] = unlapsed(record[name], nowMs) end
  limit.pausedMs = max(0, (record.pausedUntilMs or 0) - nowMs)
  return limit
end

local function saveLimit(limit)
  local record, meter, nowMs = limit.record, limit.meter, limit.nowMs
  local untilMs = nowMs + limit.pausedMs
  record.meter, record.pausedUntilMs = meter, limit.pausedMs > 0 and untilMs or nil
  for _, name in ipairs(CLAIMS) do
    local claims = limit[name]
    record[name] = claims[1] and claims
    for index = 1, #claims do untilMs = max(untilMs, claims[index][3]) end
  end
  if meter then untilMs = max(untilMs, ALGORITHMS[meter.algorithm].blankAtMs(meter)) end
  save(limit.key, record, untilMs - nowMs)
  if limit.algorithm == window then call('PEXPIRE', limit.log, lifetime(untilMs - nowMs)) end
end

local function hear(limit, report)
  local nowMs, held = limit.nowMs, report.held or 0
  limit.kind, limit.capacity, limit.algorithm = report.kind, report.capacity, ALGORITHMS[report.kind]
  if limit.algorithm then
    configure(limit, report)
    if (report.refund or 0) > 0 then limit.algorithm.refund(limit, report.refund) end
  end
  if report.pauseMs then limit.pausedMs = report.pauseMs > 0 and max(limit.pausedMs, report.pauseMs) or 0 end
  claim(limit.learned, report.learned or 0, nowMs + LEARNED_MS)
  local freed = held < own(limit.leases)
  claim(limit.leases, held, nowMs + request.leaseMs)
  if not freed then return end
  -- Those in line are told, so they are due back now.
  for _, place in ipairs(limit.line) do place[3] = min(place[3], nowMs + GRACE_MS) end
  if others(limit.line) > 0 then announce(report.id) end
end

local function available(limit)
  if limit.algorithm then return limit.algorithm.available(limit.meter) end
  if limit.kind == 'none' then return INFINITY end
  return limit.capacity - others(limit.leases) - own(limit.leases)
end

-- What the members before this one need, and when the first of their places lapses.
local function ahead(limit)
  local amount, untilMs = 0, INFINITY
  for _, place in ipairs(limit.line) do
    if place[1] == member then break end
    amount, untilMs = amount + place[2], min(untilMs, place[3])
  end
  return amount, untilMs
end

-- What the member may take in this exchange: what those before it leave, and no more than its share.
local function allowance(limit, firstCost)
  if limit.kind == 'none' then return INFINITY end
  local _, rivals = others(limit.line)
  return min(available(limit) - ahead(limit), max(firstCost, limit.capacity / (rivals + 1)))
end

local function take(limit, amount)
  claim(limit.line, 0)
  if limit.algorithm then limit.algorithm.take(limit, amount)
  elseif limit.kind == 'concurrency' then
    claim(limit.leases, own(limit.leases) + amount, limit.nowMs + request.leaseMs)
  end
  limit.allowance = limit.allowance - amount
end

local function waitMs(limit, cost)
  local before, lapsesMs = ahead(limit)
  local there, ownMs = available(limit), RECHECK_MS
  if cost + before <= there + EPSILON then return 0 end
  if limit.algorithm then ownMs = limit.algorithm.waitMs(limit, cost + before, there)
  else
    for _, lease in ipairs(limit.leases) do ownMs = min(ownMs, lease[3] - limit.nowMs) end
  end
  return min(ownMs, lapsesMs - limit.nowMs)
end

-- A limit that has stopped one ask of an exchange stops the later ones, so that none passes another.
local STOPPED = -INFINITY

-- Gives how many attempts are granted and, unless all are, the limit that stopped the next and its wait.
local function grant(ask, limits)
  local granted = ask.count
  for _, need in ipairs(ask.needs) do
    local limit = limits[need.limit + 1]
    limit.allowance = limit.allowance or allowance(limit, need.cost)
    need.fits = need.cost == 0 and ask.count or max(0, floor(limit.allowance / need.cost + EPSILON))
    if limit.pausedMs > 0 then need.fits = min(need.fits, ask.probe and 1 or 0) end
    granted = min(granted, need.fits)
  end
  for _, need in ipairs(ask.needs) do
    if granted * need.cost > 0 then take(limits[need.limit + 1], granted * need.cost) end
  end
  if granted == ask.count then return { granted } end
  local blocker, longestMs = nil, -INFINITY
  for _, need in ipairs(ask.needs) do
    if need.fits == granted then
      local limit = limits[need.limit + 1]
      need.waitMs = waitMs(limit, need.cost)
      if need.waitMs + limit.pausedMs > longestMs then blocker, longestMs = need, need.waitMs + limit.pausedMs end
    end
  end
  local limit = limits[blocker.limit + 1]
  if limit.allowance ~= STOPPED and limit.pausedMs == 0 then
    claim(limit.line, blocker.cost, limit.nowMs + blocker.waitMs + GRACE_MS)
  end
  limit.allowance = STOPPED
  return { granted, blocker.limit, blocker.waitMs }
end
`;
