// Spells out the TypeScript that AssemblyScript lacks. Lines keep their numbers, for its messages.
import { posix } from "node:path";
import ts from "typescript";

const ASSEMBLY = "src/linear/assembly";
/** The members of `Math` that are exact. assembly/host.ts imports the others from JavaScript. */
const EXACT = /^(abs|sqrt|floor|ceil|round|trunc|sign|[A-Z\d]+)$/;

export function parse(path, text) {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

/** The file as AssemblyScript. A file of assembly/ takes the place of any other of its name. */
export function translate(path, sources) {
  const file = parse(path, sources.get(path));
  const importPath = (specifier) => {
    const replacement = `${ASSEMBLY}/${posix.basename(specifier)}`;
    const target = sources.has(replacement) ? replacement : posix.join(path, "..", specifier);
    if (!sources.has(target)) throw new Error(`${path} imports ${target}, which is not compiled.`);
    return `"./${posix.relative(posix.dirname(path), target).slice(0, -3)}"`;
  };
  const emit = (node) => {
    const written = file.text.slice(node.getStart(), node.end);
    const text = rewrite(node, { emit, children, importPath }) ?? children(node);
    return text + "\n".repeat(Math.max(0, written.split("\n").length - text.split("\n").length));
  };
  /** The node's own text, around what becomes of its children. */
  const children = (node) => {
    let [text, at] = ["", node === file ? 0 : node.getStart()];
    node.forEachChild((child) => {
      text += file.text.slice(at, child.getStart()) + emit(child);
      at = child.end;
    });
    return text + file.text.slice(at, node.end);
  };
  return `import * as host from ${importPath("host.ts")}; ${children(file)}`;
}

function rewrite(node, { emit, children, importPath }) {
  checkUpdate(node);
  if (ts.isImportDeclaration(node)) {
    const names = node.importClause.namedBindings.elements.map(({ name }) => name.text);
    return `import { ${names.join(", ")} } from ${importPath(node.moduleSpecifier.text)};`;
  }
  if (ts.isInterfaceDeclaration(node)) return classOf(node, emit);
  if (ts.isPropertyDeclaration(node) && !node.initializer && !isScalar(node.type.getText())) {
    return children(node).replace(":", "!:"); // TypeScript has checked that it is assigned.
  }
  if (ts.isTypeOperatorNode(node)) return emit(node.type); // readonly T[]
  if (ts.isTypeAliasDeclaration(node) && ts.isIndexedAccessTypeNode(node.type)) return "";
  if (ts.isVariableStatement(node)) return declarationOf(node, emit);
  if (ts.isParameter(node) && ts.isObjectBindingPattern(node.name)) {
    return `${temporary(node)}: ${emit(node.type)}`;
  }
  if (ts.isBlock(node) && node.parent.parameters) {
    const unpacked = node.parent.parameters.filter(({ name }) => ts.isObjectBindingPattern(name));
    return `{ ${unpacked.map(unpack).join(" ")}${children(node).slice(1)}`;
  }
  if (ts.isPropertyAccessExpression(node) && node.expression.getText() === "Math") {
    const name = node.name.text;
    // AssemblyScript's own min and max serve integers too.
    return /^(min|max)$/.test(name) ? name : EXACT.test(name) ? undefined : `host.${name}`;
  }
  return ts.isThrowStatement(node) ? "unreachable();" : undefined;
}

/** A flag is padded, so that each field but a real takes one word. `wordsOf` counts on that. */
function classOf({ name, heritageClauses = [], members }, emit) {
  const fields = members.map(({ name: { text }, type }) => {
    const kind = emit(type);
    if (kind === "boolean") return `${text}: bool; ${text}$1: u8 = 0; ${text}$2: u16 = 0;`;
    return isScalar(kind) ? `${text}: ${kind};` : `${text}!: ${kind};`;
  });
  return `export class ${name.text} ${heritageClauses.map(emit).join("")} { ${fields.join(" ")} }`;
}

function isScalar(type) {
  return /^(Int|Real|boolean)$/.test(type);
}

function declarationOf(statement, emit) {
  const [declaration] = statement.declarationList.declarations;
  const { name, initializer } = declaration;
  if (ts.isObjectBindingPattern(name)) {
    return `const ${temporary(declaration)} = ${emit(initializer)}; ${unpack(declaration)}`;
  }
  if (!initializer || !ts.isAsExpression(initializer)) return undefined;
  const members = initializer.expression.properties.map((p) => p.getText().replace(":", " ="));
  return `export const enum ${name.text} { ${members.join(", ")} }`; // { … } as const
}

function temporary(declaration) {
  return `$${declaration.getStart()}`;
}

function unpack(declaration) {
  const owner = temporary(declaration);
  const declare = ({ name, propertyName = name }) =>
    `const ${name.text} = ${owner}.${propertyName.text};`;
  return declaration.name.elements.map(declare).join(" ");
}

/** In `a[i++] += 1` AssemblyScript would evaluate the index once to read and again to write. */
function checkUpdate(node) {
  const target = updateTarget(node);
  const hasEffect = (part) =>
    isAssignment(part) ||
    updateTarget(part) ||
    ts.isCallExpression(part) ||
    part.forEachChild(hasEffect);
  if (!target || !hasEffect(target)) return;
  const place = node.getSourceFile().fileName;
  throw new Error(`${place}: the target of "${node.getText()}" must have no side effect.`);
}

function isAssignment(node) {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

function updateTarget(node) {
  const { PlusPlusToken, MinusMinusToken, FirstCompoundAssignment, LastCompoundAssignment } =
    ts.SyntaxKind;
  if (node.operand && [PlusPlusToken, MinusMinusToken].includes(node.operator)) return node.operand;
  const kind = ts.isBinaryExpression(node) && node.operatorToken.kind;
  return kind >= FirstCompoundAssignment && kind <= LastCompoundAssignment ? node.left : undefined;
}
