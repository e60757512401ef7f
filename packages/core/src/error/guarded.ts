/** Runs a user's code. If it throws, or returns a promise that rejects, the error goes to `report` alone. */
export function guarded<T>(action: () => T, report: (error: unknown) => void): T | undefined {
  try {
    const returned = action();
    reportRejection(returned, report);
    return returned;
  } catch (error) {
    report(error);
    return undefined;
  }
}

/** Handles the rejection of what a user's code returned, if that is a promise. */
export function reportRejection(returned: unknown, report: (error: unknown) => void): void {
  if (typeof (returned as Partial<Promise<unknown>> | null | undefined)?.then === 'function') {
    (returned as Promise<unknown>).then(undefined, report);
  }
}
