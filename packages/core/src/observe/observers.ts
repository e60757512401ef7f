import { guarded } from '../error/guarded.js';
import { Hooks } from './hooks.js';
import type { Observer } from './observer.js';
import type { Snapshot } from './snapshot.js';

interface Attachment {
  readonly observer: Observer;
  dispose?: unknown;
}

/** The observers that an executor has now. A call keeps those that it began with, so each sees calls whole. */
export class Observers {
  hooks = new Hooks([]);
  readonly #attachments = new Set<Attachment>();

  /** Returns the function that detaches it. */
  attach(observer: Observer, executor: { snapshot(): Snapshot }): () => void {
    const attachment: Attachment = { observer };
    this.#attachments.add(attachment);
    this.#rebuild();
    this.#guard(() => {
      attachment.dispose = observer.onAttach?.(executor);
      return attachment.dispose;
    });
    return () => void this.#detach(attachment);
  }

  /** Resolves once every observer has finished what it does on being detached. */
  async detachAll(): Promise<void> {
    const disposals: unknown[] = [];
    for (const attachment of this.#attachments) disposals.push(this.#detach(attachment));
    await Promise.allSettled(disposals);
  }

  #detach(attachment: Attachment): unknown {
    if (!this.#attachments.delete(attachment)) return undefined;
    this.#rebuild();
    const { dispose } = attachment;
    return typeof dispose === 'function' ? this.#guard(() => dispose()) : undefined;
  }

  #rebuild(): void {
    this.hooks = new Hooks([...this.#attachments].map(({ observer }) => observer));
  }

  #guard(action: () => unknown): unknown {
    return guarded(action, (error) => this.hooks.emit({ type: 'observer_failed', hook: 'onAttach', error }));
  }
}
