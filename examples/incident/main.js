// `npm start` plays an incident in the terminal. With `--serve` a shop keeps running, to be watched in a browser.
const options = process.argv.slice(2);
const unknown = options.find((option) => option !== '--serve');
if (unknown !== undefined) {
  console.error(`Unknown option ${JSON.stringify(unknown)}. Usage: npm start [-- --serve]`);
  process.exit(2);
}
await import(options.includes('--serve') ? './serve.js' : './scenes.js');
