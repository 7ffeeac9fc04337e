import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

/** A package imports only from those before it, and only through their index. */
const PACKAGES = [
  'kernels',
  'runtime',
  'scheduler',
  'io',
  'core',
  'parallel',
  'columns',
  'engine',
  'table',
  'formats',
  'postgres',
  'cluster',
  'strida',
];

const manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
const ENTRY_POINTS = Object.keys(manifest.exports).map((entry) => posix.join(manifest.name, entry));

/** The files that may import each other's types in a circle. None may do so at run time. */
const TYPE_CIRCLES = [
  // A table's verbs give a query, and a query is collected into a table.
  ['relation', 'query', 'table'].map((name) => `packages/table/src/${name}.ts`),
];

/** Every import of a file: declarations, re-exports, `import()` and `import('…').Type`. */
function importsOf(path, text) {
  const found = [];
  function visit(node) {
    let specifier;
    let isType = false;
    // `import { type A }` still loads its module, so only `import type` counts as a type's import.
    if (ts.isImportDeclaration(node))
      [specifier, isType] = [node.moduleSpecifier, node.importClause?.isTypeOnly];
    else if (ts.isExportDeclaration(node)) [specifier, isType] = [node.moduleSpecifier, node.isTypeOnly];
    else if (ts.isImportTypeNode(node)) [specifier, isType] = [node.argument.literal, true];
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
      [specifier] = node.arguments;
    if (specifier && ts.isStringLiteralLike(specifier)) found.push({ specifier: specifier.text, isType });
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  return found;
}

/** Undefined for another project's module. */
function resolve(from, specifier) {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(from), specifier);
  const [, name, inner = 'index'] =
    /^(?:@strida\/|(?=strida(?:\/|$)))([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  return name && `packages/${name}/src/${inner}.ts`;
}

function placeOf(path) {
  const [area, name, , ...rest] = path.split('/');
  return { area, name, folder: rest.length > 1 ? rest[0] : undefined };
}

function directionFault({ path, specifier, target }) {
  const [from, to] = [placeOf(path), placeOf(target)];
  if (from.area === to.area && from.name === to.name) {
    const isBetweenFormats = from.name === 'formats' && from.folder && from.folder !== to.folder;
    return isBetweenFormats && to.folder !== 'shared'
      ? "a format's folder imports only itself and shared"
      : undefined;
  }
  if (from.area === 'apps')
    return ENTRY_POINTS.includes(specifier) ? undefined : 'an app imports only the public entry points';
  if (specifier !== `@strida/${to.name}`) return 'reach another package through @strida/<name>';
  const earlier = PACKAGES.slice(0, Math.max(PACKAGES.indexOf(from.name), 0));
  return earlier.includes(to.name) ? undefined : 'a package imports only from earlier ones';
}

/** At least one circle of each group of files that lead to each other. */
function circlesOf(edges) {
  const targets = new Map(edges.map(([from]) => [from, new Set()]));
  for (const [from, to] of edges) targets.get(from).add(to);
  const circles = [];
  const done = new Set();
  function visit(trail, path) {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path]);
    else if (!done.has(path)) {
      for (const target of targets.get(path) ?? []) visit([...trail, path], target);
      done.add(path);
    }
  }
  for (const path of targets.keys()) visit([], path);
  return circles;
}

/** One line for each breach of the layout, given the text of every source file by its path from the root. */
export function importFaults(sources) {
  const edges = Object.entries(sources)
    .flatMap(([path, text]) =>
      importsOf(path, text).map((edge) => ({ ...edge, path, target: resolve(path, edge.specifier) })),
    )
    .filter(({ target }) => target);
  const faults = edges.flatMap((edge) => {
    const fault = directionFault(edge);
    return fault ? [`${edge.path} imports ${edge.specifier}: ${fault}`] : [];
  });
  // Those files count as one, so that a circle through any other file is still found.
  const merged = (path) => TYPE_CIRCLES.find((files) => files.includes(path))?.join(' | ') ?? path;
  const circles = [
    ...circlesOf(
      edges.map(({ path, target }) => [merged(path), merged(target)]).filter(([from, to]) => from !== to),
    ),
    ...circlesOf(
      edges
        .filter(({ path, target, isType }) => !isType && merged(path) === merged(target))
        .map(({ path, target }) => [path, target]),
    ),
  ];
  return [...faults, ...circles.map((circle) => `an import circle: ${circle.join(' -> ')}`)];
}
