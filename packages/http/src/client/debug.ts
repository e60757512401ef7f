/** The debug log. Any header may hold a credential, so only the values of known ones are shown. */
import { printable } from 'leeway';

const HARMLESS =
  /^(?:accept|content-(?:type|length|encoding)|date|user-agent|x-request-id|retry-after(?:-ms)?|(?:x-|anthropic-)?rate-?limit(?:-policy|(?:-(?:limit|remaining|reset|after|requests|tokens))*))$/;

/** Writes one line. A log that fails changes nothing. */
export function writeLine(log: (line: string) => unknown, line: string): void {
  (async () => log(printable(line)))().catch(() => {});
}

/** The names in a query, without their values. */
export function describeQuery({ searchParams }: URL): string {
  // A name with no value, or only base64's padding, may be a bare token.
  const names = [...searchParams].map(([name, value]) => (/^=*$/.test(value) ? '***' : `${name}=***`));
  return names.length === 0 ? '' : `?${names.join('&')}`;
}

/** Headers on one line, with `***` for each value that is not known to be harmless. */
export function describeHeaders(headers: Headers): string {
  const shown = [...headers].map(([name, value]) => `${name}: ${HARMLESS.test(name) ? value : '***'}`);
  return `{ ${shown.join(', ')} }`;
}

/** An error by its name and code. Its message may be anyone's. */
export function describeError(error: unknown): string {
  const { name, code, cause } = Object(error);
  const words: unknown[] = [name, code ?? cause?.code];
  return words.filter((word) => typeof word === 'string').join(' ') || 'an error';
}
