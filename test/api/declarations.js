// Reads .d.ts files, and follows a name through their imports and exports to where it is declared.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from '@babel/parser';

const modules = new Map();

/**
 * What the module `specifier` exports as `name`: a declaration `{ file, name, text, uses }`, or
 * `{ name, text }` if it is another package's. `specifier` is relative to the file `from`.
 */
export function findExport(from, specifier, name) {
  if (!specifier.startsWith('.')) return { name, text: `import ${name} from '${specifier}';` };
  const file = declarationFile(join(dirname(from), specifier));
  const link = exportsOf(file).get(name);
  if (!link) throw new Error(`${file} does not export ${name}.`);
  return link.specifier ? findExport(file, link.specifier, link.name) : findName(file, link.name);
}

/** What `name` means at the top level of `file`. Undefined for a global or a type parameter. */
export function findName(file, name) {
  const { declarations, imports } = load(file);
  const link = imports.get(name);
  return link ? findExport(file, link.specifier, link.name) : declarations.get(name);
}

/** Each exported name of `file`, with its `name` at the source and whether it is `typeOnly`. */
export function exportsOf(file) {
  return load(file).exports;
}

export function declarationFile(script) {
  return script.replace(/\.js$/, '.d.ts');
}

function load(file) {
  if (modules.has(file)) return modules.get(file);
  const module = { declarations: new Map(), imports: new Map(), exports: new Map() };
  modules.set(file, module);

  const source = readFileSync(file, 'utf8');
  const { program, comments } = parse(source, {
    sourceType: 'module',
    plugins: [['typescript', { dts: true }]],
    attachComment: false,
    allowUndeclaredExports: true,
  });
  for (const statement of program.body) {
    if (/^Export(All|Default)/.test(statement.type)) {
      throw new Error(`${file}: the API list reads only exports that are named one by one.`);
    }
    const specifier = statement.source?.value;
    for (const { local, imported, exported, exportKind } of statement.specifiers ?? []) {
      const typeOnly = statement.exportKind === 'type' || exportKind === 'type';
      if (exported) module.exports.set(exported.name, { specifier, name: local.name, typeOnly });
      else module.imports.set(local.name, { specifier, name: imported?.name ?? `* as ${local.name}` });
    }
    const node = statement.declaration ?? statement;
    for (const { id } of node.declarations ?? (node.id ? [node] : [])) {
      if (statement.declaration) module.exports.set(id.name, { name: id.name });
      // Overloads and merged declarations share a name.
      const earlier = module.declarations.get(id.name);
      module.declarations.set(id.name, {
        file,
        name: id.name,
        text: [earlier?.text ?? [], publicText(source, node, comments)].flat().join('\n'),
        uses: [...(earlier?.uses ?? []), ...usesOf(node)],
      });
    }
  }
  return module;
}

/** A declaration without its comments or private members. */
function publicText(source, node, comments) {
  const members = node.type === 'ClassDeclaration' ? node.body.body : [];
  const hidden = [...comments, ...members.filter(isPrivate)]
    .filter(({ start, end }) => start >= node.start && end <= node.end)
    .sort((a, b) => a.start - b.start);
  let text = '';
  let from = node.start;
  for (const { start, end } of hidden) {
    // What is hidden takes its line with it, so that adding a comment changes nothing.
    text += source.slice(from, start).trimEnd();
    from = end;
  }
  return (text + source.slice(from, node.end)).replace(/^declare /, '').replace(/\s+\| /g, ' | ');
}

function isPrivate(member) {
  return (
    member.key?.type === 'PrivateName' ||
    (member.accessibility === 'private' && member.kind !== 'constructor')
  );
}

/** The names that a declaration mentions. One written as `import('…').Name` has a `specifier` too. */
function* usesOf(node) {
  if (typeof node !== 'object' || node === null) return;
  const mention =
    node.typeName ?? node.exprName ?? node.superClass ?? node.expression ?? (node.computed && node.key);
  if (node.type === 'TSImportType' && node.qualifier) {
    yield { specifier: node.argument.value, name: firstName(node.qualifier) };
  } else if (firstName(mention)) {
    yield { name: firstName(mention) };
  }
  for (const child of Object.values(node)) yield* usesOf(child);
}

function firstName(node) {
  return node?.left || node?.object ? firstName(node.left ?? node.object) : node?.name;
}
