import type { PolicyError } from './policy-error.js';

/** Where a provider sends what it reads. */
export interface PolicySink {
  /**
   * Offers a whole document. Returns `undefined` if it is now in force, or the error that rejected it.
   * Without a `revision`, a hash of the document is used.
   */
  update(document: unknown, revision?: string): PolicyError | undefined;
  /**
   * Reports that no document could be had. Before the first document, a `PolicyError` makes `ready()` reject
   * at once; any other error is taken to be passing, and the executor goes on waiting.
   */
  error(error: unknown): void;
  /**
   * Takes charge of one key from within `lookup`, so that its policy can change without a whole document.
   * `onUse` is told of each call until the key loses its state, and is dropped with that state.
   *
   * Returns the function that lays fields over the key's policy in code (`undefined` for none) and gives the
   * verdict, which it does not report. Until that is first called, a key that code does not name runs without
   * retries. Returns `undefined` if the key has no state, or is followed already.
   */
  followKey?(key: string, onUse: () => void): ((fields: unknown) => PolicyError | undefined) | undefined;
}

/** A source of policy documents, laid over the policies in code. */
export interface PolicyProvider {
  /** Appears as the `source` in timelines and events, so it must hold no secret. */
  readonly name: string;
  /** Starts sending documents, and returns the function that stops. It must not keep the process alive. */
  watch(sink: PolicySink): () => void;
  /** Told of a key's first use, which waits for it for up to 5 s. */
  lookup?(key: string): Promise<void>;
}
