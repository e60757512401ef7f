import { createExecutor, memoryStore, type PolicySink, type PolicyTarget } from 'leeway';

const REGISTRIES = ['classifiers', 'backoffs', 'breakers', 'budgets', 'limits'] as const;

/** Offers a document to an executor like the target's, which runs no call. @throws {PolicyError} */
export function rehearse(
  document: object,
  { names = {}, code = {}, allowChaos = false }: PolicyTarget,
): void {
  for (const [registry, list] of Object.entries(names)) {
    const isList =
      list === undefined || (Array.isArray(list) && list.every((name) => typeof name === 'string'));
    if (!isList || !REGISTRIES.some((known) => known === registry)) {
      throw new TypeError(`names takes a list of names under each of ${REGISTRIES.join(', ')}.`);
    }
  }
  const each = <T>(list: readonly string[] | undefined, standIn: T) =>
    Object.fromEntries((list ?? []).map((name) => [name, standIn]));
  let sink: PolicySink | undefined;
  const executor = createExecutor({
    ...code,
    classifiers: each(names.classifiers, () => undefined),
    backoffs: each(names.backoffs, () => 0),
    breakers: each(names.breakers, { state: undefined, success() {}, failure: () => false }),
    budgets: { ...code.budgets, ...each(names.budgets, { tryTake: () => false }) },
    limits: { ...code.limits, ...each(names.limits, { waitMs: () => 0, take() {} }) },
    allowChaos,
    store: memoryStore(),
    // With no observer, a rejection would be printed as well as thrown.
    observers: [{ onEvent() {} }],
    provider: {
      name: 'document',
      watch(given) {
        sink = given;
        return () => {};
      },
    },
  });
  const error = sink?.update(document);
  void executor.close();
  if (error !== undefined) throw error;
}
