/**
 * Names an error class, and has `instanceof` know its errors from another copy of the package too. A subclass
 * keeps the ordinary test, or every error of its parent would pass for one of its own.
 */
export function brand(errorClass: { readonly prototype: Error }, name: string): void {
  const mark = Symbol.for(`leeway.${name}`);
  function hasInstance(this: object, error: unknown): boolean {
    if (this !== errorClass) return Function.prototype[Symbol.hasInstance].call(this, error);
    return typeof error === 'object' && error !== null && mark in error;
  }
  Object.defineProperty(errorClass, Symbol.hasInstance, { value: hasInstance });
  Object.defineProperty(errorClass.prototype, 'name', { value: name, writable: true, configurable: true });
  Object.defineProperty(errorClass.prototype, mark, { value: true });
}
