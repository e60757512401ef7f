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
    return () => this.#detach(attachment);
  }

  detachAll(): void {
    for (const attachment of this.#attachments) this.#detach(attachment);
  }

  #detach(attachment: Attachment): void {
    if (!this.#attachments.delete(attachment)) return;
    this.#rebuild();
    const { dispose } = attachment;
    if (typeof dispose === 'function') this.#guard(() => dispose());
  }

  #rebuild(): void {
    this.hooks = new Hooks([...this.#attachments].map(({ observer }) => observer));
  }

  #guard(action: () => unknown): void {
    guarded(action, (error) => this.hooks.emit({ type: 'observer_failed', hook: 'onAttach', error }));
  }
}
