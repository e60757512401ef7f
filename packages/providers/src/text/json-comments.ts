import { Unreadable } from './fault.js';

/** Tokens that may hold `//` or `/*` without starting a comment are matched too, so that they are passed over. */
const TOKEN = new RegExp(
  [
    /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/,
    /'[^'\n]*'?/,
    /#.*/,
    /\/\/.*/,
    /\/\*[\s\S]*?(?:\*\/|$)/,
    /(?:-?\d[\d.eE+-]*|true|false|null)(?=\/[/*])/,
    /[^\s,:{}[\]]+(?::\/\/[^\s,{}[\]]*)?/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'g',
);

/**
 * Overwrites the comments of JSON text with spaces. What is left is YAML, trailing commas included, with
 * every position unchanged. Text that does not start as JSON does is returned as it is.
 */
export function blankJsonComments(text: string): string {
  if (!/^\s*(?:\{|\/[/*])/.test(text)) return text;
  return text.replace(TOKEN, (token, offset: number) => {
    if (token.startsWith('/*') && !token.endsWith('*/')) {
      throw new Unreadable({ message: 'this comment is never closed: end it with */', offset });
    }
    return /^\/[/*]/.test(token) ? token.replace(/[^\n]/g, ' ') : token;
  });
}
