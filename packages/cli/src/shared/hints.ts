import type { PolicyProblem } from 'leeway';

/** The options that would mend problems which come of the command not knowing the service's code. */
export function hintsFor(problems: readonly PolicyProblem[]): string[] {
  const hints = problems.flatMap(({ message, suggestion }) => {
    const kind = /^unknown (classifier|backoff|breaker|budget|limit):/.exec(message)?.[1];
    if (kind && !suggestion) return `If the service registers that ${kind} in code, name it with --${kind}.`;
    return message.includes('allowChaos') ? 'If the service allows chaos, add --allow-chaos.' : [];
  });
  return [...new Set(hints)];
}
