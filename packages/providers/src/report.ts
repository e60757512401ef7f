import type { PolicySink } from 'leeway';

/** Reports to a sink that may throw. */
export function report(sink: PolicySink, error: unknown): void {
  try {
    sink.error(error);
  } catch {
    // There is nobody left to tell, and the provider must go on.
  }
}

/** An error's code or name. Its message is left out, because it may quote a URL or a credential. */
export function codeOf(error: unknown): string {
  const { code, name }: { code?: unknown; name?: unknown } = Object(error);
  const word = [code, name].find((each) => typeof each === 'string' && /^\w{1,60}$/.test(each));
  return String(word ?? 'unknown error');
}
