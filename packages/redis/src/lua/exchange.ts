import { LIMITS } from './limits.js';
import { METERS } from './meters.js';
import { RECORDS } from './records.js';

const BUDGETS = `
-- A budget that time does not refill is forgotten after a day without use.
local IDLE_BUDGET_MS = 86400000

local function settleBudget(key, report)
  local record, nowMs = load(key)
  local tokens = report.capacity
  if record.tokens then
    tokens = min(record.tokens + (nowMs - record.countedMs) * record.perSecond / 1000, record.capacity, tokens)
  end
  tokens = max(0, min(tokens + report.change, report.capacity))
  record.tokens, record.countedMs, record.capacity, record.perSecond = tokens, nowMs, report.capacity, report.perSecond
  save(key, record, report.perSecond > 0 and (report.capacity - tokens) * 1000 / report.perSecond or IDLE_BUDGET_MS)
  return tokens
end
`;

const CIRCUITS = `
local CIRCUIT_MS = 120000

local function settleCircuit(key, report, version)
  local record, nowMs = load(key)
  if record.state and nowMs >= record.expiresMs then record.state = nil end
  if report.state and not (report.state == 'open' and record.state == 'isolated') then
    record.state, record.version, record.reopensMs = report.state, version, nowMs + report.cooldownMs
    record.expiresMs = record.reopensMs + CIRCUIT_MS
    announce(report.id)
  end
  if not record.state then return { 'closed', 0, '' } end
  if record.state == 'isolated' then record.expiresMs = nowMs + CIRCUIT_MS end
  save(key, record, record.expiresMs - nowMs)
  return { record.state, max(0, record.reopensMs - nowMs), record.version }
end
`;

const MEMBERS = `
local MEMBER_MS = 5000

local function countMembers(key)
  local untilMs = format('%d', wallMs + MEMBER_MS)
  if request.leaving then call('ZREM', key, member) else call('ZADD', key, untilMs, member) end
  call('ZREMRANGEBYSCORE', key, '-inf', format('%d', wallMs))
  -- After a step back of the clock, the dead would otherwise count until it had caught up.
  for _, other in ipairs(call('ZRANGEBYSCORE', key, '(' .. untilMs, '+inf', 'LIMIT', '0', '100')) do
    call('ZADD', key, untilMs, other)
  end
  call('PEXPIRE', key, lifetime(MEMBER_MS))
  return call('ZCARD', key)
end
`;

const MAIN = `
-- A client may send a script again after a lost connection, and a refund that counted twice would mint permits.
local RECEIPT_MS = '60000'
local sender, serial, receipt = string.match(call('GET', KEYS[2]) or '', '^(%S+) (%d+) (.*)')
if sender == request.sender then
  if serial == request.serial then return receipt end
  if tonumber(serial) > tonumber(request.serial) then
    return redis.error_reply('STALE A later exchange of this member has already been applied.')
  end
end

local taken = 2
local function nextKey()
  taken = taken + 1
  return KEYS[taken]
end

local reply, limits, opened = { countMembers(KEYS[1]) }, {}, {}
for index, report in ipairs(request.limits) do
  local key, log = nextKey(), nextKey()
  opened[key] = opened[key] or openLimit(key, log)
  limits[index] = opened[key]
  hear(limits[index], report)
end
for _, ask in ipairs(request.asks) do reply[#reply + 1] = grant(ask, limits) end
for _, limit in ipairs(limits) do
  saveLimit(limit)
  local learned, learners = others(limit.learned)
  reply[#reply + 1] = { limit.pausedMs, learners, learned }
end
for _, report in ipairs(request.budgets) do reply[#reply + 1] = settleBudget(nextKey(), report) end
for index, report in ipairs(request.circuits) do
  reply[#reply + 1] = settleCircuit(nextKey(), report, request.sender .. '.' .. request.serial .. '.' .. index)
end

receipt = json(reply)
call('SET', KEYS[2], request.sender .. ' ' .. request.serial .. ' ' .. receipt, 'PX', RECEIPT_MS)
return receipt
`;

/** One whole exchange. `wire.ts` writes its keys and its one argument, and reads its reply. */
export const EXCHANGE = [RECORDS, METERS, LIMITS, BUDGETS, CIRCUITS, MEMBERS, MAIN].join('');
