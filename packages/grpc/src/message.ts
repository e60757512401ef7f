/**
 * grpc-js serialises a request before it returns, so callers are free to change it afterwards. An attempt may
 * start much later, and an interceptor cannot hand down bytes, so it needs a copy of the message.
 */

/** Returns a function that gives `message` as it is now, afresh each time. One that defies copying is shared. */
export function preserve(message: unknown, serialize: (message: unknown) => Uint8Array): () => unknown {
  try {
    const found = { instance: false };
    const kept = copy(message, found);
    // An instance of a class may have state that cannot be seen from outside.
    if (!found.instance || Buffer.compare(serialize(kept), serialize(message)) === 0) {
      return () => copy(kept, found);
    }
  } catch {
    // If the message itself is at fault, grpc-js says so when it is sent.
  }
  return () => message;
}

function copy(value: unknown, found: { instance: boolean }): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Buffer.isBuffer(value)) return Buffer.from(value);
  if (ArrayBuffer.isView(value) || value instanceof Date) return structuredClone(value);
  if (Array.isArray(value)) return value.map((item) => copy(item, found));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, copy(item, found)]));
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== null && prototype !== Object.prototype) found.instance = true;
  const fields: PropertyDescriptorMap = Object.create(null);
  for (const name of Reflect.ownKeys(value)) {
    fields[name] = {
      value: copy(Reflect.get(value, name), found),
      enumerable: Object.prototype.propertyIsEnumerable.call(value, name),
      writable: true,
      configurable: true,
    };
  }
  return Object.create(prototype, fields);
}
