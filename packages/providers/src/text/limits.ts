/** The most policy text that is read. */
export const MAX_BYTES = 4 * 1024 * 1024;
/** How many mappings and lists may enclose one another. */
export const MAX_DEPTH = 32;
/** How many values all the aliases of a document may stand for, once expanded. */
export const MAX_ALIASED_VALUES = 1_000_000;
/**
 * How many line ends and marks of structure (`:`, `,`, `-`, brackets) the text may have. 4 MiB of policies has
 * fewer, while 4 MiB of nothing but commas would take the parser gigabytes.
 */
export const MAX_MARKS = 1_000_000;

/** What is said of text past `MAX_BYTES`. */
export const TOO_LARGE = 'the text is larger than 4 MiB: share settings with `prefix.*` entries or anchors';
/** What is said of text past `MAX_DEPTH`. */
export const TOO_DEEP = `the text is nested more than ${MAX_DEPTH} levels deep`;
