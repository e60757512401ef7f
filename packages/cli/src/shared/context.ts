import { resolve } from 'node:path';
import { EXIT, UsageError } from './exit.js';

/** Standard output or standard error. */
interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** What a command uses of `process`. */
export interface Io {
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
  cwd(): string;
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

/** A colour or weight of text. */
type Style = keyof typeof STYLES;

/** One run of a command: where it writes, and how it ends. Pass users' text through `safe` before printing. */
export class Context {
  /** The exit status, unless the command throws. Default: 0. */
  status: number = EXIT.ok;
  /** Whether standard output is a terminal that wants colour. */
  readonly colour: boolean;
  #isStdinTaken = false;

  constructor(readonly io: Io) {
    this.colour = io.stdout.isTTY === true && !io.env.NO_COLOR && io.env.TERM !== 'dumb';
  }

  /** @throws {UsageError} the second time, when it would look like an empty file. */
  takeStdin(): AsyncIterable<Uint8Array> {
    if (this.#isStdinTaken) throw new UsageError('standard input can be read only once');
    this.#isStdinTaken = true;
    return this.io.stdin;
  }

  /** Writes a line to standard output. */
  print(text = ''): void {
    this.io.stdout.write(`${text}\n`);
  }

  /** Writes a line to standard error. */
  note(text: string): void {
    this.io.stderr.write(`${text}\n`);
  }

  /** Writes a `--json` report, with the version of its format. Control characters are escaped. */
  printJson(report: object): void {
    const json = JSON.stringify({ version: 1, ...report }, undefined, 2);
    this.print(
      json.replace(
        /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g,
        (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
      ),
    );
  }

  /** Styles text for standard output, if that has colour. */
  paint(style: Style, text: string): string {
    return this.colour ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;
  }

  /** The absolute path of a file that the user named. */
  path(file: string): string {
    return resolve(this.io.cwd(), file);
  }
}
