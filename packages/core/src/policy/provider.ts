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
