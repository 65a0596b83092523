import ts from "typescript";

import { isDeclaration } from "../files/kinds";

/** `Program#emit` with the last parameter that tsc's own incremental builds pass. */
type ForcedEmit = (...args: [...Parameters<ts.Program["emit"]>, force: boolean]) => ts.EmitResult;

/** Whether other files see the same of a file in both programs. */
export function looksTheSame(path: string, before: ts.Program, after: ts.Program): boolean {
  return [outlineOf, declarationsOf].some((describe) => {
    const description = describe(after, path);
    return description !== undefined && description === describe(before, path);
  });
}

/** The text, less the code that a written type hides. It takes no checker. */
function outlineOf(program: ts.Program, path: string): string | undefined {
  const file = program.getSourceFile(path);
  if (!file) return undefined;
  let [outline, done] = ["", 0];
  const visit = (node: ts.Node): void => {
    const hidden = hiddenPartOf(node);
    node.forEachChild((child) => {
      if (child !== hidden) {
        visit(child);
        return;
      }
      outline += file.text.slice(done, child.pos);
      done = child.end;
    });
  };
  visit(file);
  // A rewrite adds imports, and removes only those that nothing names any more.
  const imports = file.statements.filter(ts.isImportDeclaration).map((one) => one.getText(file));
  const whole = outline + file.text.slice(done);
  return imports
    .reduce((text, one) => text.replace(one, ""), whole)
    .replace(/\n\s*\n/g, "\n")
    .trim();
}

function hiddenPartOf(node: ts.Node): ts.Node | undefined {
  if (ts.isFunctionLike(node)) return node.type && "body" in node ? node.body : undefined;
  const isNamed = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node);
  // A union is narrowed by its first value, which `export const b = a` then shows.
  return isNamed && node.type && ts.isFunctionTypeNode(node.type) ? node.initializer : undefined;
}

/** In a form to compare, or `undefined` if they cannot be made. */
function declarationsOf(program: ts.Program, path: string): string | undefined {
  const file = program.getSourceFile(path);
  let text: string | undefined;
  const write = (name: string, content: string): void => {
    if (isDeclaration(name)) text = content;
  };
  try {
    if (file) (program.emit as ForcedEmit)(file, write, undefined, true, undefined, true);
    return text && withSortedUnions(text);
  } catch {
    return undefined;
  }
}

/** A checker lists a union's members in the order in which it happened to meet them. */
function withSortedUnions(text: string): string {
  const file = ts.createSourceFile("emitted.d.ts", text, ts.ScriptTarget.Latest);
  const spell = (node: ts.Node): string => {
    if (ts.isUnionTypeNode(node)) return node.types.map(spell).sort().join("|");
    let [spelled, done] = ["", node.getStart(file)];
    node.forEachChild((child) => {
      spelled += text.slice(done, child.getStart(file)) + spell(child);
      done = child.end;
    });
    return spelled + text.slice(done, node.end);
  };
  return file.statements.map(spell).join("\n");
}
