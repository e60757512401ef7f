import type { Socket } from 'node:net';
import type { PolicySink } from 'leeway';
import { jittered, MAX_TIMER_MS } from '../options.js';
import { codeOf, report } from '../report.js';
import type { CacheFile, Copy } from './cache-file.js';
import { type Download, download, Unavailable } from './download.js';
import { servedDocument, servedText } from './served-text.js';

/** How long the server has at start-up before the cache stands in. */
const CACHE_AFTER_MS = 1000;
/** The first wait after a failure, while calls may be waiting for a first document. */
const START_UP_RETRY_MS = 250;
const MAX_BACKOFF_MS = 300_000;
/** So that one mistaken header cannot freeze a fleet's policies. */
const MAX_RETRY_AFTER_MS = 3_600_000;

/** The options of `httpProvider`, checked. */
export interface PollSettings {
  readonly url: URL;
  /** The URL without its secrets. */
  readonly name: string;
  readonly intervalMs: number;
  readonly timeoutMs: number;
  readonly cache: CacheFile | undefined;
  headers(signal: AbortSignal): Promise<Record<string, string>>;
}

/** Keeps one sink supplied from one URL, with one request at a time. */
export class Poller {
  readonly #settings: PollSettings;
  readonly #sink: PolicySink;
  #inForce: Copy | undefined;
  #cached: Copy | undefined;
  #saved: Copy | undefined;
  #rejectedText: string | undefined;
  #lastFailure: string | undefined;
  #lastSaveFailure: string | undefined;
  #failures = 0;
  #first = true;
  #stopped = false;
  #timer: NodeJS.Timeout | undefined;
  #request: AbortController | undefined;
  #socket: Socket | undefined;

  constructor(settings: PollSettings, sink: PolicySink) {
    this.#settings = settings;
    this.#sink = sink;
  }

  async start(): Promise<void> {
    try {
      this.#cached = this.#saved = await this.#settings.cache?.read();
    } catch (error) {
      this.#report(error);
    }
    if (this.#stopped) return;
    this.#timer = setTimeout(() => this.#useCache(), CACHE_AFTER_MS).unref();
    await this.#poll();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#request?.abort();
  }

  async #poll(): Promise<void> {
    let waitMs = jittered(this.#settings.intervalMs);
    try {
      const found = await this.#download();
      if (this.#stopped) return;
      if (found === undefined) this.#rejectedText = undefined;
      else this.#offer({ text: servedText(found), etag: found.etag });
      this.#failures = 0;
      this.#lastFailure = undefined;
    } catch (error) {
      if (this.#stopped) return;
      waitMs = this.#fail(error);
    }
    // In the same turn as a rejection, so that `ready()` finds the cached document in force.
    this.#useCache();
    this.#first = false;
    this.#save();
    clearTimeout(this.#timer);
    if (!this.#stopped) this.#timer = setTimeout(() => this.#poll(), Math.min(waitMs, MAX_TIMER_MS)).unref();
  }

  async #download(): Promise<Download | undefined> {
    const { url, timeoutMs } = this.#settings;
    const request = new AbortController();
    const { signal } = request;
    this.#request = request;
    const late = new Unavailable(`no whole answer came within ${timeoutMs} ms`);
    const timer = setTimeout(() => request.abort(late), timeoutMs).unref();
    const aborted = new Promise<never>((_, reject) =>
      signal.addEventListener('abort', () => reject(signal.reason)),
    );
    const onSocket = (socket: Socket): void => {
      this.#socket = socket;
      if (!this.#first || this.#inForce !== undefined) socket.unref();
    };
    try {
      const headers = await Promise.race([aborted, this.#settings.headers(signal)]);
      // Only an accepted document's tag is sent: a 304 must never vouch for one that was rejected.
      return await Promise.race([
        aborted,
        download({ url, headers, etag: this.#inForce?.etag, signal, onSocket }),
      ]);
    } finally {
      clearTimeout(timer);
      this.#request = this.#socket = undefined;
    }
  }

  #offer(copy: Copy): void {
    if (copy.text === this.#rejectedText) return;
    const accepted = copy.text === this.#inForce?.text || this.#apply(copy.text);
    if (accepted) this.#inForce = copy;
    this.#rejectedText = accepted ? undefined : copy.text;
  }

  #apply(text: string): boolean {
    try {
      return this.#sink.update(servedDocument(text, this.#settings.name)) === undefined;
    } catch (error) {
      if (error instanceof Unavailable) throw error;
      this.#report(error);
      return false;
    }
  }

  #useCache(): void {
    const copy = this.#cached;
    this.#cached = undefined;
    if (copy === undefined || this.#inForce !== undefined || this.#stopped) return;
    try {
      if (this.#apply(copy.text)) this.#inForce = copy;
    } catch (error) {
      this.#report(error);
    }
    if (this.#inForce !== undefined) this.#socket?.unref();
  }

  /** A write that failed is tried again after the next poll. */
  #save(): void {
    const copy = this.#inForce;
    if (copy === undefined || (copy.text === this.#saved?.text && copy.etag === this.#saved.etag)) return;
    this.#saved = copy;
    this.#settings.cache?.write(copy).catch((error: Error) => {
      this.#saved = undefined;
      if (error.message !== this.#lastSaveFailure) this.#report(error);
      this.#lastSaveFailure = error.message;
    });
  }

  /** Reports a failure unless it repeats the last, and returns how long to wait. */
  #fail(error: unknown): number {
    const { name, intervalMs } = this.#settings;
    const known =
      error instanceof Unavailable ? error : new Unavailable(`the request failed (${codeOf(error)})`);
    if (known.message !== this.#lastFailure)
      this.#report(new Error(`Could not load ${name}: ${known.message}.`));
    this.#lastFailure = known.message;
    const firstMs = this.#inForce === undefined ? Math.min(intervalMs, START_UP_RETRY_MS) : intervalMs;
    const backoffMs = Math.min(firstMs * 2 ** this.#failures++, Math.max(intervalMs, MAX_BACKOFF_MS));
    const askedMs = Math.min(known.retryAfterMs, MAX_RETRY_AFTER_MS);
    return Math.max(jittered(backoffMs), askedMs * (1 + Math.random() / 10));
  }

  #report(error: unknown): void {
    if (!this.#stopped) report(this.#sink, error);
  }
}
