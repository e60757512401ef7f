// Measures one case and prints its figure: worker.js CASE CALLS
import { type CaseName, cases } from './cases.js';

const [name, calls] = process.argv.slice(2);
const figure = await cases[name as CaseName](Number(calls));
// The calls of a heap case would wait for an hour.
process.stdout.write(`${figure}\n`, () => process.exit(0));
