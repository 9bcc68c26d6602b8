import { join } from 'node:path';
import ts from 'typescript';
import { packageRoot } from '../../src/testbed/node/package.js';

export const API_REPORT = 'test/fixtures/public-api.txt';

const HEADING = `// The public API, from the built package. Written by: npm run api-report
// Users depend on all of it. A change here may add, but must not remove or alter.`;

/** The compiler lists an inferred enum's members in an order that depends on what it had already compiled. */
const ENUM_MEMBERS = /(^ +\w+: "\w+";\n)+/gm;

/** Every export of the built package, and every type of ours that those lead to, without comments. */
export function publicApiReport(): string {
  const built = join(packageRoot(), 'dist').replaceAll('\\', '/');
  const entry = `${built}/src/index.d.ts`;
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const resolved = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  const names: string[] = [];
  const statements = new Set<ts.Node>();
  function include(symbol: ts.Symbol): void {
    for (const declaration of resolved(symbol).declarations ?? []) {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      const isOurs = statement.getSourceFile().fileName.startsWith(built);
      if (isOurs && !ts.isSourceFile(statement) && ts.isSourceFile(statement.parent))
        statements.add(statement);
    }
  }
  function includeExports(module: ts.Symbol, prefix: string): void {
    for (const symbol of checker.getExportsOfModule(module)) {
      const isNamespace = resolved(symbol).flags & ts.SymbolFlags.ValueModule;
      if (isNamespace) includeExports(resolved(symbol), `${symbol.name}.`);
      else names.push(prefix + symbol.name);
      include(symbol);
    }
  }
  function followNames(node: ts.Node): void {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol) include(symbol);
    node.forEachChild(followNames);
  }

  const source = program.getSourceFile(entry);
  const module = source && checker.getSymbolAtLocation(source);
  if (!module) throw new Error('The package is not built. Run: npm run build');
  includeExports(module, '');
  // A set visits what is added to it on the way.
  for (const statement of statements) followNames(statement);
  const texts = [...statements].map((statement) =>
    printer
      .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
      .replace(/^(export )?(declare )?/, '')
      .replace(ENUM_MEMBERS, (members) =>
        members
          .split(/(?<=\n)/)
          .sort()
          .join(''),
      ),
  );
  return `${[
    HEADING,
    names
      .sort()
      .map((name) => `export ${name}`)
      .join('\n'),
    ...texts.sort(),
  ].join('\n\n')}\n`;
}
