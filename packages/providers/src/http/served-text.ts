// Tells a policy document, good or bad, from the other things that servers send with a 200.
import { decode } from '../text/decode.js';
import { readPolicies } from '../text/read-text.js';
import { type Download, Unavailable } from './download.js';

const SECTION = /^(?:policies|defaults|budgets|limits|proxy)$/i;
const MENTIONS_SECTION = /(?:^|[{,])[ \t]*["'“‘]?(?:policies|defaults|budgets|limits|proxy)["'”’]?[ \t]*:/im;

/** @throws {Unavailable} if the body is not the whole text of something meant as a policy document. */
export function servedText({ bytes, framed, redirected }: Download): string {
  let text: string;
  try {
    text = decode(bytes);
  } catch {
    throw new Unavailable('the body is not text, or is cut short: serve YAML or JSON as UTF-8');
  }
  const start = text.trimStart()[0];
  if (start === '<') {
    const hint = redirected ? ', and came after a redirect, perhaps to a login page' : '';
    throw new Unavailable(`the body is an HTML or XML page, not a policy document${hint}`);
  }
  if (!MENTIONS_SECTION.test(text)) throw notPolicies();
  // JSON that is cut off does not parse, but YAML may.
  if (!framed && start !== '{') {
    throw new Unavailable('the body may be cut short: have the server send Content-Length, or serve JSON');
  }
  return text;
}

/** @throws {Unavailable} for an error body, and a `PolicyError` for a document that cannot be read. */
export function servedDocument(text: string, file: string): object {
  const document = readPolicies(text, file);
  if (!Object.keys(document).some((name) => SECTION.test(name.trim()))) throw notPolicies();
  return document;
}

/** Not a `PolicyError`, which would quote the body: an error body may repeat the credentials. */
function notPolicies(): Unavailable {
  return new Unavailable(
    'the body is not a policy document: it has no policies, defaults, budgets or limits',
  );
}
