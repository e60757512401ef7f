import type { Executor } from './types.js';

/** `wrap`, in terms of a `doValue`. The wrapped function passes on its `this`, so it can be a method. */
export function wrapWith(doValue: Executor<string>['doValue']): Executor<string>['wrap'] {
  return (key, fn, options) => {
    if (typeof fn !== 'function') throw new TypeError('wrap needs a function of (context, ...args) to wrap.');
    return function (this: unknown, ...args) {
      return doValue(key, (context) => fn.call(this, context, ...args), options);
    };
  };
}
