import { join } from 'node:path';
import { root } from '../support/repository.js';
import { declarationFile, exportsOf, findExport, findName } from './declarations.js';

/** Where the list for an entry point is kept. */
export function listPath(specifier) {
  return join(root, 'api', `${specifier.replaceAll('/', '-')}.txt`);
}

/** The public API of a built entry point: its exports, then every other type that they expose. */
export function describeApi({ specifier, file }) {
  const entry = declarationFile(file);
  const exported = [...exportsOf(entry)].map(([name, link]) => {
    const declaration = link.specifier
      ? findExport(entry, link.specifier, link.name)
      : findName(entry, link.name);
    const alias = declaration.name === name ? '' : `(as ${name}) `;
    const typeOnly = link.typeOnly && !/^(type|interface) /.test(declaration.text) ? '(type only) ' : '';
    return { name, declaration, text: `export ${alias}${typeOnly}${declaration.text}` };
  });

  // A set visits what is added to it on the way.
  const reached = new Set(exported.map(({ declaration }) => declaration));
  const exportedCount = reached.size;
  for (const { file: from, uses = [] } of reached) {
    for (const use of uses) {
      const used = use.specifier ? findExport(from, use.specifier, use.name) : findName(from, use.name);
      if (used) reached.add(used);
    }
  }
  const exposed = [...reached].slice(exportedCount);

  const sections = [
    `// The public API of '${specifier}'. \`npm run api\` writes this file.`,
    ...inOrder(exported),
    ...(exposed.length > 0 ? ['// Not exported here, but part of the signatures above.'] : []),
    ...inOrder(exposed),
  ];
  return `${sections.join('\n\n')}\n`;
}

function inOrder(declarations) {
  const sorted = declarations.toSorted((a, b) => (`${a.name} ${a.text}` < `${b.name} ${b.text}` ? -1 : 1));
  return new Set(sorted.map(({ text }) => text));
}
