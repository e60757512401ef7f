/** Something wrong with the text itself. */
export interface Fault {
  readonly message: string;
  /** Where in the decoded text, unless it concerns the whole. */
  readonly offset?: number;
  readonly path?: readonly (string | number)[];
}

/** Ends a reading that can yield no document. `readText` turns it into a `PolicyError`. */
export class Unreadable extends Error {
  readonly faults: readonly Fault[];

  constructor(...faults: Fault[]) {
    super(faults[0]?.message);
    this.faults = faults;
  }
}
