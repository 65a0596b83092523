// The places where a file writes a name.
import type { SourceFile } from "../file";
import { perFile } from "../memory";
import { isReference, Syntax, type Node } from "./nodes";
import { nodeAt } from "./offsets";
import { findVariable } from "./scopes";
import { Words } from "./words";

/** Words of the language, and the globals and helpers that a fix in the same block may be about to name. */
export const RESERVED_NAMES = new Set(
  (
    "arguments await break case catch class const continue debugger default delete do else enum " +
    "eval export extends false finally for function if implements import in instanceof interface " +
    "let new null package private protected public return static super switch this throw true try " +
    "typeof undefined var void while with yield __proto__ " +
    "Array Map Math Object Set " +
    "addTo asArray asImmutableArray castArray castUp countBy getOrAdd getOrDefault getOrInsert " +
    "getOrInsertComputed groupBy increment keyBy partition pushTo randomFloat randomHex " +
    "randomInt randomItem randomString randomUuid range sequence shuffle shuffled sliceLookup " +
    "times toFrozenMap toFrozenSet tryAdd uniqueBy unsafeAsArray update updateAll"
  ).split(" "),
);

/** CommonJS wraps a file in a function with these parameters, which no constant may declare again. */
export function isWrapperParameter(name: string, block: Node): boolean {
  return (
    block.type === Syntax.Program && /^(?:module|exports|require|__(?:dir|file)name)$/.test(name)
  );
}

export const wordsIn = perFile(({ text }: SourceFile) => new Words(text));

/** Whether any scope of the file declares the name, or the file uses a global of that name. */
export function isNameTaken(name: string, file: SourceFile): boolean {
  return someMention(
    name,
    file,
    (node) => isReference(node) || namesNamespace(node) || findVariable(name, node) !== undefined,
  );
}

/** `namespace app.range` declares `range` within `app`, though no scope lists it. */
function namesNamespace({ parent }: Node): boolean {
  return parent?.type === Syntax.TSQualifiedName
    ? namesNamespace(parent)
    : parent?.type === Syntax.TSModuleDeclaration;
}

/** Whether the file uses this global, declared in the config or not. */
export function usesGlobal(name: string, file: SourceFile): boolean {
  return someMention(name, file, (node) => isReference(node) && !findVariable(name, node));
}

function someMention(name: string, file: SourceFile, test: (node: Node) => boolean): boolean {
  return wordsIn(file)
    .offsetsOf(name)
    .some((offset) => {
      const node = nodeAt(file.sourceCode.ast, offset);
      return node.type === Syntax.Identifier && node.name === name && test(node);
    });
}
