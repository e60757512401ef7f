import { createPublicKey, generateKeyPairSync, type KeyObject, randomBytes, webcrypto } from 'node:crypto';
import { isIP } from 'node:net';

type X509 = typeof import('@peculiar/x509');

const DAY_MS = 24 * 60 * 60 * 1000;
/** A client whose clock is behind must not see a certificate from the future. */
const BACKDATE_MS = DAY_MS;
const CA_LIFE_MS = 3650 * DAY_MS;
const MAX_COMMON_NAME_LENGTH = 64;

/** How long a host's certificate is valid. */
export const HOST_LIFE_MS = 30 * DAY_MS;

const CURVES: Readonly<Record<string, { namedCurve: string; hash: string }>> = {
  prime256v1: { namedCurve: 'P-256', hash: 'SHA-256' },
  secp384r1: { namedCurve: 'P-384', hash: 'SHA-384' },
  secp521r1: { namedCurve: 'P-521', hash: 'SHA-512' },
};

async function loadX509(): Promise<X509> {
  try {
    return await import('@peculiar/x509');
  } catch (cause) {
    const message =
      'Intercepting HTTPS needs the package @peculiar/x509: run `npm install @peculiar/x509@1`.';
    throw new Error(message, { cause });
  }
}

/** How a key signs, if it is of a kind that can. */
export function algorithmOf(key: KeyObject): { name: string; hash: string } | undefined {
  if (key.asymmetricKeyType === 'rsa') return { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' };
  const curve = CURVES[key.asymmetricKeyDetails?.namedCurve ?? ''];
  return curve && { name: 'ECDSA', ...curve };
}

async function signerOf(key: KeyObject) {
  const signingAlgorithm = algorithmOf(key) as { name: string; hash: string };
  const der = key.export({ type: 'pkcs8', format: 'der' });
  const signingKey = await webcrypto.subtle.importKey('pkcs8', der, signingAlgorithm, false, ['sign']);
  return { signingKey, signingAlgorithm };
}

function newKey(x509: X509) {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const spki = createPublicKey(privateKey).export({ type: 'spki', format: 'der' });
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' }) as string;
  return { privateKey, pem, publicKey: new x509.PublicKey(spki) };
}

/** With a serial number that is positive and has no leading zero, as strict clients require. */
function validFor(lifeMs: number) {
  return {
    serialNumber: `4${randomBytes(16).toString('hex').slice(1)}`,
    notBefore: new Date(Date.now() - BACKDATE_MS),
    notAfter: new Date(Date.now() + lifeMs),
  };
}

/**
 * Makes a CA for a proxy to intercept HTTPS with: a P-256 key and a certificate that is valid for ten years,
 * both as PEM. Whoever has the key can pose as any site to clients that trust the certificate.
 * It needs the package `@peculiar/x509`.
 */
export async function createCa(): Promise<{ cert: string; key: string }> {
  const x509 = await loadX509();
  const { privateKey, publicKey, pem } = newKey(x509);
  // Trust stores confuse two CAs of one name.
  const name = `CN=Leeway proxy CA ${randomBytes(4).toString('hex')}`;
  const cert = await x509.X509CertificateGenerator.create({
    ...validFor(CA_LIFE_MS),
    ...(await signerOf(privateKey)),
    subject: name,
    issuer: name,
    publicKey,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign | x509.KeyUsageFlags.cRLSign, true),
      await x509.SubjectKeyIdentifierExtension.create(publicKey),
    ],
  });
  return { cert: `${cert.toString('pem')}\n`, key: pem };
}

/** Issues certificates for canonical hosts. All are for one `key`, which never leaves memory. */
export async function createIssuer(
  caDer: Uint8Array,
  caKey: KeyObject,
): Promise<{ key: string; issue(host: string): Promise<string> }> {
  const x509 = await loadX509();
  const ca = new x509.X509Certificate(new Uint8Array(caDer));
  const signer = await signerOf(caKey);
  const { publicKey, pem } = newKey(x509);
  const { keyId } =
    ca.getExtension(x509.SubjectKeyIdentifierExtension) ??
    (await x509.SubjectKeyIdentifierExtension.create(ca.publicKey));
  const extensions = [
    new x509.BasicConstraintsExtension(false, undefined, true),
    new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
    new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
    new x509.AuthorityKeyIdentifierExtension(keyId),
    await x509.SubjectKeyIdentifierExtension.create(publicKey),
  ];
  return {
    key: pem,
    async issue(host) {
      const names = new x509.SubjectAlternativeNameExtension([
        { type: isIP(host) ? 'ip' : 'dns', value: host },
      ]);
      const cert = await x509.X509CertificateGenerator.create({
        ...validFor(HOST_LIFE_MS),
        ...signer,
        subject: [
          { O: ['Leeway proxy'] },
          ...(host.length <= MAX_COMMON_NAME_LENGTH ? [{ CN: [host] }] : []),
        ],
        issuer: ca.subjectName,
        publicKey,
        extensions: [...extensions, names],
      });
      return `${cert.toString('pem')}\n`;
    },
  };
}
