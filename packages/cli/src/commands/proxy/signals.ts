import { constants } from 'node:os';

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;

/** `first` resolves at the first SIGTERM or SIGINT. A second ends the process, with the status that a shell would give. */
export function watchSignals(): { first: Promise<NodeJS.Signals>; stop(): void } {
  let isStopping = false;
  let resolve: (signal: NodeJS.Signals) => void;
  const first = new Promise<NodeJS.Signals>((settle) => {
    resolve = settle;
  });
  const onSignal = (signal: NodeJS.Signals) => {
    if (isStopping) process.exit(128 + constants.signals[signal]);
    isStopping = true;
    resolve(signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return {
    first,
    stop() {
      for (const signal of SIGNALS) process.off(signal, onSignal);
    },
  };
}
