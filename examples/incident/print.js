import { styleText } from 'node:util';

const hasColours = process.stdout.isTTY && process.stdout.hasColors();

/** `text` in a colour or weight, when the output is a terminal that shows it. */
export function paint(style, text) {
  return hasColours ? styleText(style, text) : text;
}

export function heading(text) {
  console.log(`\n${paint('bold', text)}\n`);
}

/** Prints lines under the current heading. */
export function say(...lines) {
  console.log(lines.join('\n').replace(/^(?=.)/gm, '   '));
}

/** Prints one row of a table, aligned to the right. */
export function row(...cells) {
  say(cells.map((cell) => String(cell).padStart(10)).join(''));
}

export const percent = (share) => `${(share * 100).toFixed(1)}%`;
export const times = (ratio) => `${ratio.toFixed(2)}×`;

// A reader such as `head` may leave before the end.
process.stdout.on('error', (error) => process.exit(error.code === 'EPIPE' ? 0 : 1));
