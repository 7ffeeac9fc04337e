// Walks the built .d.ts files for all that a user can name: exports, their members, and the fields of options and results.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import manifest from '../package.json';

const DIST = fileURLToPath(new URL('../dist/', import.meta.url)).replaceAll('\\', '/');
const ENTRIES = Object.values(manifest.exports).flatMap((entry) =>
  typeof entry === 'string' ? [] : [/(\w+)\.js$/.exec(entry.import)![1]],
);

export interface PublicName {
  /** Such as `index Table.toRows()`, for what that method takes, or `index Table.toRows =>` for what it gives. */
  owner: string;
  name: string;
  /** The words that it may be, if it is a choice among some. */
  choices: string[];
  isDocumented: boolean;
}

export function publicNames(): PublicName[] {
  const files = ENTRIES.map((entry) => `${DIST}${entry}.d.ts`);
  const program = ts.createProgram(files, { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const resolved = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (file: string) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
  const exported = new Set(files.flatMap(exportsOf).map(resolved));
  const isOurs = (symbol: ts.Symbol) =>
    symbol.declarations?.some((each) => each.getSourceFile().fileName.startsWith(DIST));
  const partsOf = (type: ts.Type) => (type.isUnionOrIntersection() ? type.types.flatMap(partsOf) : [type]);
  const bounded = (type: ts.Type) =>
    type.isTypeParameter()
      ? (type.getConstraint() ?? checker.getDefaultFromTypeParameter(type) ?? type)
      : type;
  // An exported type, with its base class or its alternatives, is listed under its own name alone.
  const declared = [...exported].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
  const pieces = declared.flatMap((type) =>
    type.isClass() ? checker.getBaseTypes(type) : type.isUnion() ? type.types : [],
  );
  const named = new Set([
    ...exported,
    ...pieces.map(({ symbol }) => symbol).filter((symbol) => symbol && isOurs(symbol)),
  ]);
  const found = new Map<string, PublicName>();

  function add(owner: string, name: string, types: ts.Type[], isDocumented: boolean): void {
    const key = `${owner} ${name}`;
    const choices = types
      .map(bounded)
      .flatMap(partsOf)
      .flatMap((part) => (part.isStringLiteral() ? [part.value] : []));
    if (!found.has(key)) found.set(key, { owner, name, choices: choices.sort(), isDocumented });
  }

  const hasComment = (symbol: ts.Symbol) => symbol.getDocumentationComment(checker).length > 0;

  /** `above` stops a type that contains itself. `isOwn` is for an export's own type. */
  function visit(path: string, type: ts.Type, above: ts.Symbol[], isOwn = false): void {
    if (!isOwn && (named.has(type.symbol) || named.has(type.aliasSymbol!))) return;
    if (type.isUnionOrIntersection())
      return type.types.forEach((part) => visit(path, part, above, isOwn && !exported.has(part.symbol)));
    if (!(type.flags & ts.TypeFlags.Object) || above.includes(type.symbol)) return;
    const inside = [...above, type.symbol];
    // A mapped type such as `Readonly<…>` is TypeScript's, but its members may be ours.
    const isMapped = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped;
    if (!isMapped && !(type.symbol && isOurs(type.symbol))) {
      // A promise, an array or a tuple.
      for (const item of checker.getTypeArguments(type as ts.TypeReference)) visit(path, item, inside);
      return;
    }
    for (const signature of type.getCallSignatures()) {
      for (const parameter of signature.parameters)
        visit(`${path}()`, checker.getTypeOfSymbol(parameter), inside);
      visit(`${path} =>`, signature.getReturnType(), inside);
    }
    for (const member of type.getProperties().filter(isOurs)) {
      const name = checker.symbolToString(member);
      if (name === '#private') continue;
      const memberType = checker.getTypeOfSymbol(member);
      // `rec.array` is declared as `typeof array`, and an editor shows that function's comment at the call.
      const calls = memberType.getCallSignatures().map((each) => each.getDocumentationComment(checker));
      add(path, name, [memberType], hasComment(member) || (calls[0]?.length ?? 0) > 0);
      visit(`${path}.${name}`, memberType, inside);
    }
  }

  const listed = new Set<ts.Symbol>();
  for (const [index, entry] of ENTRIES.entries()) {
    for (const alias of exportsOf(files[index])) {
      const symbol = resolved(alias);
      const types = [
        ...(symbol.flags & ts.SymbolFlags.Type ? [checker.getDeclaredTypeOfSymbol(symbol)] : []),
        ...(symbol.flags & ts.SymbolFlags.Value ? [checker.getTypeOfSymbol(symbol)] : []),
      ];
      add(entry, alias.name, types, hasComment(symbol));
      if (listed.has(symbol)) continue;
      listed.add(symbol);
      const isAliasOfExport = (type: ts.Type) => type.symbol !== symbol && exported.has(type.symbol);
      for (const type of types) visit(`${entry} ${alias.name}`, type, [], !isAliasOfExport(type));
    }
  }
  return [...found.values()];
}
