import { resolve } from "node:path";

import ts from "typescript";

/** Less nesting than this does not explain an overflow. */
const SUSPECT_DEPTH = 200;
/** TypeScript walks a chain of operators in a loop, so only our own tree pays for its links. */
const OPERATOR_WEIGHT = 0.1;

function depthOf(file: ts.SourceFile): number {
  let deepest = 0;
  const pending: [ts.Node, number][] = [[file, 0]];
  for (let next; (next = pending.pop());) {
    const [node, depth] = next;
    deepest = Math.max(deepest, depth);
    const inner = depth + (ts.isBinaryExpression(node) ? OPERATOR_WEIGHT : 1);
    node.forEachChild((child) => {
      pending.push([child, inner]);
    });
  }
  return deepest;
}

/** The file that most likely made the stack overflow, which need not be the one that was asked about. */
export function deepestOf(files: Iterable<ts.SourceFile>): string | undefined {
  let [deepest, limit]: [string | undefined, number] = [undefined, SUSPECT_DEPTH];
  for (const file of files) {
    const depth = depthOf(file);
    if (depth > limit) [deepest, limit] = [resolve(file.fileName), depth];
  }
  return deepest;
}

/** A thread has one binder, which would carry an unfinished file's state into the next. */
export function resetBinder(): void {
  const options = { noLib: true, types: [] };
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (name) => ts.createSourceFile(name, "", ts.ScriptTarget.Latest);
  ts.createProgram(["empty.ts"], options, host).getTypeChecker();
}
