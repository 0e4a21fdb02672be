import ts from "typescript";

const isOurs = (node: ts.Node): boolean => !node.getSourceFile().isDeclarationFile;

/** Every name in the types that a caller can reach from the library's exports. */
function publicNames(program: ts.Program): Set<string> {
  const checker = program.getTypeChecker();
  const names = new Set<string>();
  const seen = new Set<ts.Node>();
  function visit(node: ts.Node): void {
    if (seen.has(node) || ts.isBlock(node) || !isOurs(node)) return;
    seen.add(node);
    if (ts.isVariableDeclaration(node) && node.type) return visit(node.type);
    if (ts.isIdentifier(node)) {
      if (!ts.isParameter(node.parent) || ts.isParameterPropertyDeclaration(node.parent, node.parent.parent))
        names.add(node.text);
      follow(checker.getSymbolAtLocation(node));
    }
    ts.forEachChild(node, visit);
  }
  function follow(symbol: ts.Symbol | undefined): void {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    target?.declarations?.forEach(visit);
  }
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile("src/index.ts")!)!).forEach(follow);
  return names;
}

/** For a use of a property, the type that has it. */
function ownerOf(name: ts.Identifier, checker: ts.TypeChecker): ts.Type | undefined {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name)
    return checker.getTypeAtLocation(parent.expression);
  if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent)) {
    return (parent.propertyName ?? parent.name) === name ? checker.getTypeAtLocation(parent.parent) : undefined;
  }
  if (ts.isObjectLiteralElement(parent) && parent.name === name && ts.isObjectLiteralExpression(parent.parent)) {
    return checker.getContextualType(parent.parent);
  }
  return undefined;
}

/**
 * The members of our classes and interfaces that may be renamed. None is public, may be looked up by a string, or is
 * ever used on a type that we did not declare.
 */
export function innerNames(alsoKept: readonly string[], alsoInner: readonly string[]): string[] {
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] };
  const program = ts.createProgram(["src/index.ts"], options);
  const checker = program.getTypeChecker();
  const kept = new Set([...publicNames(program), ...alsoKept]);
  const members = new Set(alsoInner);
  function visit(node: ts.Node): void {
    if (ts.isStringLiteralLike(node) && checker.getContextualType(node) !== checker.getStringType())
      kept.add(node.text);
    const isMember =
      ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
    if (isMember && node.name && ts.isIdentifier(node.name)) members.add(node.name.text);
    const owner = ts.isIdentifier(node) && ownerOf(node, checker);
    if (owner) {
      const parts = owner.isUnion() ? owner.types : [owner];
      const declarations = parts.flatMap(
        (part) => checker.getApparentType(part).getProperty(node.text)?.declarations ?? [],
      );
      if (declarations.length === 0 || !declarations.every(isOurs)) kept.add(node.text);
    }
    ts.forEachChild(node, visit);
  }
  for (const file of program.getSourceFiles().filter(isOurs)) ts.forEachChild(file, visit);
  return [...members].filter((name) => !kept.has(name));
}
