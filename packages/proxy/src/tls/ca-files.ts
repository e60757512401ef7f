import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { printable } from 'leeway';
import { algorithmOf } from './certificates.js';

/** A CA that is fit to sign. */
export interface Ca {
  readonly cert: X509Certificate;
  readonly key: KeyObject;
  /** Every certificate of its file, its own first, and nothing else that the file has. */
  readonly chainPem: string;
}

const MAKE_ONE = 'make a CA with `leeway proxy ca`';

const fail = (message: string, cause?: unknown) =>
  new Error(printable(message), cause === undefined ? undefined : { cause });

/** The text of a PEM file, in UTF-8 or UTF-16. Its error names the path, `what` it should hold, and the mend. */
export async function readPem(path: string, what: string): Promise<string> {
  try {
    const bytes = await readFile(path);
    // Windows PowerShell redirects output as UTF-16.
    return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').replace('\ufeff', '');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw fail(`Cannot read the CA's ${what} at ${path} (${code}): check the path, or ${MAKE_ONE}.`, error);
  }
}

/** Parses and checks a CA. The names of its files are for errors, which never show their content. */
export function checkCa(
  pem: { cert: string; key: string },
  files: { certFile: string; keyFile: string },
): Ca {
  const certs = parseCertificates(pem.cert, files.certFile);
  const key = parseKey(pem.key, files.keyFile);
  const cert = certs.find((each) => each.checkPrivateKey(key));
  if (cert === undefined) {
    throw fail(
      `The key in ${files.keyFile} is not that of the certificate in ${files.certFile}: give a pair.`,
    );
  }
  if (!cert.ca) {
    const needs = 'which needs CA:TRUE and the right to sign certificates';
    throw fail(`The certificate in ${files.certFile} is not that of a CA, ${needs}: ${MAKE_ONE}.`);
  }
  checkDates(cert, files.certFile);
  return { cert, key, chainPem: [cert, ...certs.filter((each) => each !== cert)].join('') };
}

/** Throws unless the certificate is valid now. */
export function checkDates({ validFrom, validTo }: X509Certificate, file: string): void {
  if (Date.now() > Date.parse(validTo)) {
    throw fail(`The CA certificate in ${file} expired on ${validTo}: ${MAKE_ONE}.`);
  }
  if (Date.now() < Date.parse(validFrom)) {
    throw fail(`The CA certificate in ${file} is not valid until ${validFrom}: check this machine's clock.`);
  }
}

function parseCertificates(pem: string, file: string): X509Certificate[] {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g);
  if (blocks === null) {
    const mend = pem.includes('PRIVATE KEY')
      ? 'it has a key, so the two files may be swapped'
      : 'save it as PEM';
    throw fail(`There is no PEM certificate in ${file}: ${mend}.`);
  }
  try {
    return blocks.map((block) => new X509Certificate(block));
  } catch (error) {
    throw fail(`The certificate in ${file} is damaged: copy it again.`, error);
  }
}

function parseKey(pem: string, file: string): KeyObject {
  if (/BEGIN ENCRYPTED|4,ENCRYPTED/.test(pem)) {
    throw fail(`The key in ${file} has a passphrase: save a copy without one, with \`openssl pkey\`.`);
  }
  let key: KeyObject;
  try {
    key = createPrivateKey(pem);
  } catch (error) {
    throw fail(`There is no PEM private key in ${file}: give one in PKCS#1, SEC1 or PKCS#8.`, error);
  }
  if (algorithmOf(key) !== undefined) return key;
  throw fail(`The key in ${file} must be RSA, or EC on P-256, P-384 or P-521: ${MAKE_ONE}.`);
}
