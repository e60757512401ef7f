import { setTimeout as sleep } from 'node:timers/promises';

/** Nanoseconds that `work` takes on the real clock, in virtual time too. */
export async function elapsedNs(work: () => unknown): Promise<number> {
  const start = process.hrtime.bigint();
  await work();
  return Number(process.hrtime.bigint() - start);
}

/** Nanoseconds for each of `count` calls awaited in turn, after a fifth as many to warm up. */
export async function nsPerCall(count: number, call: (index: number) => unknown): Promise<number> {
  const repeat = async (times: number) => {
    for (let index = 0; index < times; index++) await call(index);
  };
  await repeat(count / 5);
  return (await elapsedNs(() => repeat(count))) / count;
}

/** Bytes that each of `count` calls holds while they all wait. It fails if one of them ends. */
export async function bytesPerWaitingCall(count: number, call: () => Promise<unknown>): Promise<number> {
  const calls = new Array<Promise<unknown> | undefined>(count).fill(undefined);
  const before = await usedBytes();
  for (let index = 0; index < count; index++) calls[index] = call();
  const after = await usedBytes();

  const ended = Promise.race(calls).then(
    () => true,
    () => true,
  );
  if (await Promise.race([ended, sleep(10, false)])) throw new Error('A call ended that should be waiting.');
  return (after - before) / count;
}

async function usedBytes(): Promise<number> {
  if (!globalThis.gc) throw new Error('Measuring the heap needs --expose-gc.');
  await sleep(10);
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
