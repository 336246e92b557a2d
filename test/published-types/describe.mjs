// Describes what a package's entry points declare, from its .d.ts files, leaving out what users cannot depend on:
// comments, private members, file names, and the names of types that are not exported.
// API Extractor does not fit: its report has all of those names, marks what has no comment, and omits `declare module`.
import ts from 'typescript';

const OPTIONS = { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2023, types: ['node'] };
const isTopLevel = (node) => ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node);
const isMember = (node) => ts.isTypeElement(node) || ts.isClassElement(node) || ts.isParameter(node);

/** Takes the path of each entry point's declarations by its name, and gives a text for each. */
export function describeEntries(entries) {
  const program = ts.createProgram(Object.values(entries), OPTIONS);
  const checker = program.getTypeChecker();
  const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const isOurs = (file) => !file.fileName.includes('/node_modules/');
  const exportsOf = (path) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
      .toSorted((a, b) => (a.name < b.name ? -1 : 1));

  /** What the report calls each type or value that it has met. */
  const names = new Map(Object.values(entries).flatMap((path) => exportsOf(path).map((s) => [original(s), s.name])));

  /** A type that is not exported is called after its first use: `EngineOptions_limits`. */
  function nameAfterUse(use, owner) {
    const member = ts.findAncestor(use, (node) => isMember(node) && node.name);
    const stem = `${owner}_${member?.name.getText() ?? 'part'}`;
    let name = stem;
    for (let serial = 2; [...names.values()].includes(name); serial++) name = `${stem}${serial}`;
    return name;
  }

  function describe(path) {
    const imports = new Set();
    const reached = [];

    function nameOf(identifier, owner) {
      const local = checker.getSymbolAtLocation(identifier);
      const symbol = local && original(local);
      if (symbol && !symbol.declarations && local !== symbol) throw new Error(`cannot resolve ${identifier.text}`);
      if (!symbol?.declarations?.every((node) => isOurs(node.getSourceFile()))) {
        const from = local?.declarations?.map((node) => ts.findAncestor(node, ts.isImportDeclaration)).find(Boolean);
        if (from) imports.add(`import { ${identifier.text} } from ${from.moduleSpecifier.getText()};`);
        return identifier.text;
      }
      if (!symbol.declarations.some(isTopLevel)) return identifier.text;
      if (!names.has(symbol)) {
        names.set(symbol, nameAfterUse(identifier, owner));
        reached.push(symbol);
      }
      return names.get(symbol);
    }

    function print(node, owner) {
      const substituteNode = (_, child) =>
        ts.isIdentifier(child) && child.parent ? ts.factory.createIdentifier(nameOf(child, owner)) : child;
      const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
      return ts
        .createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed }, { substituteNode })
        .printNode(ts.EmitHint.Unspecified, statement, node.getSourceFile())
        .replace(/^(export )?(declare (?!module|global))?/, '')
        .replace(/^ *(#private|private (?!constructor).*);\n/gm, '')
        .replace(/import\("\.[^"]*"\)\./g, '');
    }

    const printAll = (symbol) => symbol.declarations.map((node) => print(node, names.get(symbol)));
    const augmentations = program.getSourceFile(path).statements.filter(ts.isModuleDeclaration);
    const parts = [
      ...exportsOf(path).flatMap((symbol) => printAll(original(symbol)).map((text) => `export ${text}`)),
      ...augmentations.map((node) => print(node, node.name.text)),
    ];
    // Printing one may add others to the list.
    for (const symbol of reached) parts.push(...printAll(symbol));
    return [[...imports].sort().join('\n'), ...parts].filter(Boolean).join('\n\n');
  }

  return Object.entries(entries).map(([name, path]) => ({ name, text: describe(path) }));
}
