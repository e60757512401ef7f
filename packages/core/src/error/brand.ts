/**
 * Names an error class, and has `instanceof` know its errors from another copy of the package too. A subclass
 * inherits that test, and must not: its own errors are told by their prototype, as usual.
 */
export function brand(errorClass: { readonly prototype: Error }, name: string): void {
  const mark = Symbol.for(`leeway.${name}`);
  Object.defineProperties(errorClass.prototype, {
    name: { value: name, writable: true, configurable: true },
    [mark]: { value: true },
  });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: { readonly prototype: object }, error: unknown): boolean {
      if (typeof error !== 'object' || error === null) return false;
      return this === errorClass ? mark in error : Object.prototype.isPrototypeOf.call(this.prototype, error);
    },
  });
}
