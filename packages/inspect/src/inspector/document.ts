import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { STYLE } from './style.js';

/** The whole page in one response, so that no address depends on where it is mounted. It holds no data. */
export interface PageDocument {
  readonly html: string;
  readonly contentSecurityPolicy: string;
}

// A browser needs the compiled script, which is in the build even when this module runs from source.
const SCRIPTS = import.meta.url.endsWith('.ts') ? '../../../../dist/inspect/page/' : '../page/';

const IMPORT = /^import (\{[^}]*\}) from '\.\/([\w-]+\.js)';/gm;
const EXPORT = /^export ((?:async )?(?:function|const|class) (\w+))/gm;

/** A Content-Security-Policy under which nothing loads or runs. */
export const NOTHING_ALLOWED =
  "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

let built: PageDocument | undefined;

/** Reads the page's scripts at its first use. */
export function pageDocument(): PageDocument {
  built ??= build();
  return built;
}

function build(): PageDocument {
  const script = link('main.js');
  return {
    html: `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Leeway inspector</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>
<noscript>The inspector needs JavaScript.</noscript>
<script type="module">${script}</script>
</body>
</html>
`,
    contentSecurityPolicy: [
      NOTHING_ALLOWED,
      `script-src ${hashOf(script)}`,
      `style-src ${hashOf(STYLE)}`,
      "connect-src 'self'",
      'img-src data:',
      "require-trusted-types-for 'script'",
    ].join('; '),
  };
}

/** Joins the page's modules, each in a scope of its own. They use only named imports and exported declarations. */
function link(entry: string): string {
  const linked = new Map<string, string>();
  function add(file: string): void {
    if (linked.has(file)) return;
    const names: string[] = [];
    const body = readFileSync(new URL(SCRIPTS + file, import.meta.url), 'utf8')
      // A browser hashes the script after it has made line ends uniform.
      .replaceAll('\r\n', '\n')
      .replace(IMPORT, (_, bindings: string, from: string) => {
        add(from);
        return `const ${bindings} = modules['${from}'];`;
      })
      .replace(EXPORT, (_, declaration: string, name: string) => {
        names.push(name);
        return declaration;
      });
    linked.set(file, `modules['${file}'] = (() => {\n${body}return { ${names.join(', ')} };\n})();`);
  }
  add(entry);
  return ['const modules = {};', ...linked.values()].join('\n');
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
