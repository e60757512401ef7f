// A policy part-way through its layers. A canary's layers are kept apart until the end, because they go
// over the key's final fields, wherever they were written.
import { BUILT_IN_SETTINGS, fieldOrigins, finishFields, mergeFields, type Settings } from './fields.js';
import type { Parts } from './kinds.js';
import { BUILT_IN_LAYER, type Layer, type Setting } from './layers.js';
import type { Policy } from './policy.js';
import { REFUSED } from './reader.js';
import type { Path } from './source.js';

/** Merged fields, and the policy that they make. */
export interface Variant {
  readonly settings: Settings;
  readonly policy: Policy;
}

/** Immutable: laying a layer over one makes another, so that keys can share what they inherit. */
export class Draft implements Variant {
  static readonly builtIn = new Draft(BUILT_IN_SETTINGS, [{ value: 'off', layer: BUILT_IN_LAYER, path: [] }]);

  readonly settings: Settings;
  /** Each `canary` since the last that was off or refused, that one included. */
  readonly #canaries: readonly Setting[];
  #finished: { readonly policy: Policy; readonly canary?: Variant } | undefined;

  private constructor(settings: Settings, canaries: readonly Setting[]) {
    this.settings = settings;
    this.#canaries = canaries;
  }

  /** This draft with the fields found at `path` laid over it. */
  under(given: Parts, layer: Layer, path: Path): Draft {
    const next = { value: given.canary, layer, path: [...path, 'canary'] };
    let canaries = this.#canaries;
    if (next.value !== undefined) canaries = typeof next.value === 'object' ? [...canaries, next] : [next];
    return new Draft(mergeFields(this.settings, given, layer, path), canaries);
  }

  /** Finished only when asked for, because a later layer may yet mend what this one lacks. */
  get policy(): Policy {
    this.#finished ??= this.#finish();
    return this.#finished.policy;
  }

  /** What a call can run under: this draft, and its canary if it has one. */
  get variants(): Variant[] {
    this.#finished ??= this.#finish();
    return this.#finished.canary ? [this, this.#finished.canary] : [this];
  }

  /** The layer behind each field, and behind each part of one. Of a canary, those that it changes. */
  get origins(): Record<string, string> {
    const origins = fieldOrigins(this.settings, this.policy);
    for (const { layer } of this.#canaries) origins.canary = layer.name;
    const canary = this.variants[1];
    if (!canary) return origins;
    const changed = new Set<string | undefined>();
    for (const { value, layer } of this.#canaries.slice(1)) {
      for (const name of Object.keys(value as Parts)) changed.add(name);
      if ('percent' in (value as Parts)) origins['canary.percent'] = layer.name;
    }
    for (const [name, origin] of Object.entries(fieldOrigins(canary.settings, canary.policy))) {
      if (changed.has(name.split('.')[0])) origins[`canary.${name}`] = origin;
    }
    return origins;
  }

  #finish(): { policy: Policy; canary?: Variant } {
    const [start, ...layers] = this.#canaries;
    const [first] = layers;
    if (!first || start?.value === REFUSED) return { policy: finishFields(this.settings, 'off') };
    let { settings } = this;
    let percent: unknown;
    for (const { value, layer, path } of layers) {
      settings = mergeFields(settings, value as Parts, layer, path);
      percent = (value as Parts).percent ?? percent;
    }
    if (percent === undefined) {
      const message = 'is missing: give the share of calls that the canary takes, from 0 to 100';
      first.layer.report({ path: [...first.path, 'percent'], message });
    }
    const policy = finishFields(settings, 'off');
    const canary = Object.freeze({ percent: percent as number, policy });
    return { policy: finishFields(this.settings, canary), canary: { settings, policy } };
  }
}
