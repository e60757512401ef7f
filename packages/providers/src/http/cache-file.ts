import { createHash, randomUUID } from 'node:crypto';
import { mkdir, open, readFile, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { printable } from 'leeway';
import { codeOf } from '../report.js';
import { decode } from '../text/decode.js';
import { MAX_BYTES } from '../text/limits.js';
import { parsePolicies } from '../text/parse-policies.js';
import { readPolicies } from '../text/read-text.js';

const FORMAT = 'leeway-policy-cache';
const VERSION = 1;
/** JSON spells a byte in up to six. */
const MAX_FILE_BYTES = 6 * MAX_BYTES + 65_536;

/** An accepted document. */
export interface Copy {
  readonly text: string;
  readonly etag: string | undefined;
}

function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** The last accepted document of one URL, on disk. */
export class CacheFile {
  readonly #path: string;
  readonly #urlSha256: string;
  #writing: Promise<unknown> = Promise.resolve();
  /** The path holds somebody's own data, which is never written over. */
  #occupied = false;

  /** `url` has no user name or password, so that a new password keeps the cache. */
  constructor(path: string, url: URL) {
    this.#path = path;
    this.#urlSha256 = sha256(url.href);
  }

  /** `undefined` if there is no file. Throws, with the reason, if there is one that cannot be used. */
  async read(): Promise<Copy | undefined> {
    let bytes: Buffer | undefined;
    try {
      const found = await stat(this.#path);
      if (found.isFile() && found.size <= MAX_FILE_BYTES) bytes = await readFile(this.#path);
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw this.#fault(`cannot be read (${codeOf(error)})`);
    }
    const { format, version, urlSha256, textSha256, etag, text } = (bytes && fieldsOf(bytes)) ?? {};
    if (format !== FORMAT) {
      this.#occupied = bytes === undefined || isOtherData(bytes);
      if (this.#occupied) throw this.#fault('is not a cache, and is left as it is: choose another path');
      throw this.#fault(`is damaged: ${bytes?.length === 0 ? 'it is empty' : 'it is not a JSON object'}`);
    }
    if (typeof version === 'number' && version > VERSION) {
      throw this.#fault(`has format version ${version}, and this release reads ${VERSION}`);
    }
    if (version !== VERSION) throw this.#fault(`is damaged: its version is not the number ${VERSION}`);
    if (typeof text !== 'string') throw this.#fault('is damaged: it has no text');
    if (textSha256 !== sha256(text)) throw this.#fault('is damaged: its text does not match textSha256');
    if (urlSha256 !== this.#urlSha256) throw this.#fault('belongs to another URL');
    try {
      parsePolicies(text);
    } catch {
      throw this.#fault('holds a document that this release does not accept');
    }
    return { text, etag: typeof etag === 'string' && /^[ -~]+$/.test(etag) ? etag : undefined };
  }

  /** Writes land in the order in which they were asked for. */
  write(copy: Copy): Promise<void> {
    const written = this.#writing.then(() => (this.#occupied ? undefined : this.#replace(copy)));
    this.#writing = written.catch(() => {});
    return written;
  }

  async #replace({ text, etag }: Copy): Promise<void> {
    const fields = {
      format: FORMAT,
      version: VERSION,
      urlSha256: this.#urlSha256,
      etag,
      textSha256: sha256(text),
      text,
    };
    const temporary = `${this.#path}.${randomUUID()}.tmp`;
    try {
      await mkdir(dirname(this.#path), { recursive: true, mode: 0o700 });
      const file = await open(temporary, 'wx', 0o600);
      try {
        await file.writeFile(`${JSON.stringify(fields, undefined, 2)}\n`);
        await file.sync();
      } finally {
        await file.close();
      }
      await rename(temporary, this.#path);
    } catch (error) {
      await rm(temporary, { force: true }).catch(() => {});
      throw this.#fault(`cannot be written (${codeOf(error)})`);
    }
  }

  #fault(what: string): Error {
    return new Error(`The cache file ${printable(this.#path)} ${what}.`);
  }
}

function fieldsOf(bytes: Buffer): Readonly<Record<string, unknown>> | undefined {
  try {
    // Escaping makes the file larger than its text, and `decode` holds to the limit on text.
    return Object(JSON.parse(bytes.length > MAX_BYTES ? bytes.toString() : decode(bytes)));
  } catch {
    return undefined;
  }
}

/** A YAML or JSON mapping that is no cache, such as a policy file named by mistake. */
function isOtherData(bytes: Buffer): boolean {
  try {
    return Reflect.get(readPolicies(bytes, undefined), 'format') !== FORMAT;
  } catch {
    return false;
  }
}
