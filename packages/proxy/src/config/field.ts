import { type PolicyProblem, type PolicySource, redact } from 'leeway';
import leven from 'leven';

type Path = readonly (string | number)[];

/** What the spellings of one field or word have in common: `Verify-Upstream` and `verify_upstream`. */
export function fold(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}

/** The name that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  const folded = fold(word).slice(0, 40);
  const distance = (name: string) => leven(folded, fold(name));
  const letters = (text: string) => [...text].sort().join('');
  return names
    .filter(
      (name) => distance(name) <= (folded.length > 5 ? 2 : 1) || letters(fold(name)) === letters(folded),
    )
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** Whether a value is an object with fields, and not a list or `null`. */
export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const TRUE = /^(?:true|yes|on|y)$/i;
const FALSE = /^(?:false|no|off|n)$/i;

/** A value at its place in a document. A reading that fails adds to `problems` and returns undefined. */
export class Field {
  constructor(
    readonly value: unknown,
    readonly path: Path,
    readonly problems: PolicyProblem[],
    readonly source?: PolicySource,
  ) {}

  /** Whether it is there at all, if only as an empty value. */
  get given(): boolean {
    return this.value !== undefined;
  }

  child(step: string | number, value: unknown): Field {
    return new Field(value, [...this.path, step], this.problems, this.source);
  }

  /** Reports the value, and shows it unless it may hold credentials or a query. */
  refuse(message: string, suggestion?: string): undefined {
    const isSafe = typeof this.value !== 'string' || !/[@?]/.test(this.value);
    return this.report(message, isSafe ? { value: this.value, suggestion } : {});
  }

  /** Reports the field without its value. */
  report(message: string, more: Partial<PolicyProblem> = {}, part: 'key' | 'value' = 'value'): undefined {
    let position = this.source?.locate([...this.path], part);
    // Something that is missing takes the place of what should hold it.
    for (let length = this.path.length - 1; !position && length >= 0; length--) {
      position = this.source?.locate(this.path.slice(0, length), 'key');
    }
    this.problems.push({
      path: formatPath(this.path),
      message,
      ...more,
      file: this.source?.file,
      ...position,
    });
    return undefined;
  }

  /**
   * The fields of a mapping, however they are spelt.
   *
   * @param options.synonyms The field that is meant by each of these folded words.
   * @param options.lenient Passes over empty values, and over unknown fields that are no slip for a known one.
   */
  fields<Name extends string>(
    names: readonly Name[],
    { synonyms = {}, lenient = false }: { synonyms?: Readonly<Record<string, Name>>; lenient?: boolean } = {},
  ): Record<Name, Field> | undefined {
    if (!isMapping(this.value)) return this.report(`must be a mapping, with any of ${names.join(', ')}`);
    const found = new Map<Name, Field>();
    for (const [spelling, value] of Object.entries(this.value)) {
      if (value === undefined || (lenient && (value === null || value === ''))) continue;
      const field = this.child(spelling, value);
      const folded = fold(spelling);
      const name = names.find((each) => fold(each) === folded);
      if (name === undefined) {
        const suggestion = Object.hasOwn(synonyms, folded) ? synonyms[folded] : nearest(spelling, names);
        // A missing space after the colon makes one key of the field and its value, which may be a secret.
        if (/[:=]/.test(spelling))
          this.report('has a field with no value: write `name: value`, with a space');
        else if (suggestion !== undefined) field.report('unknown field', { suggestion }, 'key');
        else if (!lenient) field.report(`unknown field: the fields here are ${names.join(', ')}`, {}, 'key');
      } else if (found.has(name)) field.report(`sets ${name} a second time: remove one`, {}, 'key');
      else found.set(name, field);
    }
    const entries = names.map((name) => [name, found.get(name) ?? this.child(name, undefined)]);
    return Object.fromEntries(entries) as Record<Name, Field>;
  }

  /** The items of a list. */
  items(allowed: string): Field[] {
    if (Array.isArray(this.value)) return Array.from(this.value, (item, index) => this.child(index, item));
    this.report(this.given ? `must be ${allowed}` : `is missing: give ${allowed}`);
    return [];
  }

  /** Itself, or the items of a list that is not empty. */
  oneOrMore(): Field[] {
    if (!Array.isArray(this.value)) return this.given ? [this] : [];
    if (this.value.length === 0) this.refuse('must have at least one item: add one, or remove the field');
    return this.items('a list');
  }

  text(allowed: string): string | undefined {
    if (!this.given) return this.report(`is missing: give ${allowed}`);
    const text = typeof this.value === 'string' ? this.value.trim() : '';
    return text === '' ? this.refuse(`must be ${allowed}`) : text;
  }

  /** Undefined when it is absent. */
  flag(): boolean | undefined {
    if (!this.given || typeof this.value === 'boolean') return this.value as boolean | undefined;
    const word = typeof this.value === 'string' ? this.value.trim() : '';
    if (TRUE.test(word) || FALSE.test(word)) return TRUE.test(word);
    return this.refuse('must be true or false');
  }

  word<Word extends string>(words: readonly Word[]): Word | undefined {
    const allowed = `one of ${words.join(', ')}`;
    const text = this.text(allowed);
    if (text === undefined) return undefined;
    return (
      words.find((word) => fold(word) === fold(text)) ??
      this.refuse(`must be ${allowed}`, nearest(text, words))
    );
  }

  /** A whole number from 1. */
  count(): number | undefined {
    const allowed = 'a whole number of 1 or more';
    if (!this.given) return this.report(`is missing: give ${allowed}`);
    const { value } = this;
    const isDigits = typeof value === 'string' && /^\d[\d_]*$/.test(value.trim());
    const count = isDigits ? Number(value.replaceAll('_', '')) : value;
    const isCount = typeof count === 'number' && Number.isSafeInteger(count) && count >= 1;
    return isCount ? count : this.refuse(`must be ${allowed}`);
  }
}

function formatPath(path: Path): string {
  const steps = path.map((step, index) => {
    if (typeof step === 'number') return `[${step}]`;
    if (!/^[A-Za-z_$][\w$-]*$/.test(step)) return `[${JSON.stringify(redact(step))}]`;
    return index === 0 ? step : `.${step}`;
  });
  return steps.join('');
}
