import type { TSESTree } from "@typescript-eslint/utils";
import type { SourceCode } from "./source-code";

/** What the user says about all rules at once. */
export interface Settings {
  /** The module that has the runtime. */
  readonly from?: string | undefined;
  /** Prefer the language's own newest methods to the runtime's. */
  readonly native?: boolean | undefined;
}

/** A file before it is parsed. */
export interface FileText {
  readonly path: string;
  readonly text: string;
  /** The same, unless the host lints one script of a component at a time: then the component's. */
  readonly wholeText: string;
  readonly isTypeScript: boolean;
  /** Written only by memory.ts. */
  readonly memory: unknown[];
}

/** What a host adds to a file's text by parsing it. */
export interface Parsed {
  readonly sourceCode: SourceCode;
  /** Left out by a host that only guesses it from the text. */
  readonly sourceType: string | undefined;
  /** The year of the newest JavaScript that the host's parser accepts, if it has a limit. */
  readonly edition?: number | undefined;
}

/** One file during one run, shared by all the rules. */
export interface SourceFile extends FileText, Parsed {
  readonly settings: Settings;
}

const FILE = Symbol("primkit file");

export function fileTextOf(path: string, text: string, wholeText = text): FileText {
  const isTypeScript =
    /\.(?:[cm]?tsx?|astro)$/.test(path) ||
    (isComponentFile(path) &&
      /<script(?:"[^"]*"|[^">])*\slang=["']?t(?:s|ypescript)/.test(wholeText));
  return { path, text, wholeText, isTypeScript, memory: [] };
}

/** Opening a tree again, perhaps with other settings, starts afresh. */
export function openFile(
  { path, text, wholeText, isTypeScript, memory }: FileText,
  { sourceCode, sourceType, edition }: Parsed,
  settings: Settings,
): SourceFile {
  // The memory is copied, so that whoever keeps the text does not keep the tree.
  const file = {
    path,
    text,
    wholeText,
    isTypeScript,
    memory: [...memory],
    sourceCode,
    sourceType,
    edition,
    settings,
  };
  // V8's quick collections spare the values of a long-lived WeakMap, so the tree itself holds it.
  for (const root of rootsOf(path, sourceCode))
    Object.defineProperty(root, FILE, { value: file, configurable: true });
  return file;
}

/** Svelte's parser leaves the global scope with the tree of a script that it made up. */
function rootsOf(path: string, sourceCode: SourceCode): TSESTree.Node[] {
  const roots: TSESTree.Node[] = [sourceCode.ast];
  let scope = path.endsWith(".svelte") ? sourceCode.getScope(sourceCode.ast) : null;
  for (; scope; scope = scope.upper) roots.push(scope.block);
  return roots;
}

let current: SourceFile | undefined;

/** Runs an action that sees the nodes of this file alone, which spares `fileOf` its climb. */
export function within<Value>(file: SourceFile, action: () => Value): Value {
  const outer = current;
  current = file;
  try {
    return action();
  } finally {
    current = outer;
  }
}

export function fileOf(node: TSESTree.Node): SourceFile {
  if (current) return current;
  let root = node;
  while (root.parent) root = root.parent;
  const file = (root as { [FILE]?: SourceFile })[FILE];
  if (!file) throw new Error("primkit: this node belongs to no file that is being linted");
  return file;
}

export function isComponentFile(path: string): boolean {
  return /\.(?:vue|svelte)$/.test(path);
}
