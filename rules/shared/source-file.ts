import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { forgetAll, weakTable } from "./memory";
import type { SourceCode } from "./source-code";

/** `settings.primkit` in an ESLint config. */
export interface Settings {
  readonly from?: string;
  readonly native?: boolean;
  /** Set by the command and the transforms, which apply rewrites themselves. Not public. */
  readonly engine?: boolean;
}

/** A file before it is parsed. */
export interface FileText {
  readonly text: string;
  readonly isTypeScript: boolean;
}

export function fileTextOf(path: string, text: string): FileText {
  const isTypeScript =
    /\.[cm]?tsx?$/.test(path) || (isComponentFile(path) && /<script[^>]*\slang=["']?ts/.test(text));
  return { text, isTypeScript };
}

/** One file during one lint run, shared by all the rules. */
export interface SourceFile extends FileText {
  readonly sourceCode: SourceCode;
  readonly path: string;
  readonly sourceType: string | undefined;
  readonly settings: Settings;
}

const files = weakTable<TSESTree.Node, SourceFile>();
const finished = new WeakSet<SourceFile>();

export function openFile(
  context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
): SourceFile {
  const { sourceCode, filename } = context;
  const open = files().get(sourceCode.ast);
  if (open && !finished.has(open)) return open;
  const settings = readSettings(context.settings.primkit);
  // A linter is done with one file before it opens the next.
  if (!settings.engine) forgetAll();
  const file: SourceFile = {
    ...fileTextOf(filename, sourceCode.text),
    sourceCode,
    path: filename,
    sourceType: context.languageOptions.sourceType,
    settings,
  };
  files().set(sourceCode.ast, file);
  return file;
}

/** A later run over the same tree, perhaps with other settings, starts afresh. */
export function closeFile(file: SourceFile): void {
  finished.add(file);
}

export function fileOf(node: TSESTree.Node): SourceFile {
  let root = node;
  while (root.parent) root = root.parent;
  const file = files().get(root);
  if (!file) throw new Error("primkit: this node belongs to no file that is being linted");
  return file;
}

export function isComponentFile(path: string): boolean {
  return /\.(?:vue|svelte)$/.test(path);
}

function readSettings(value: unknown = {}): Settings {
  if (typeof value !== "object" || value === null) {
    throw new TypeError('settings.primkit must be an object, such as { from: "primkit" }');
  }
  const { from, native } = value as Record<string, unknown>;
  if (from !== undefined && (typeof from !== "string" || from === "")) {
    throw new TypeError("settings.primkit.from must be the name or path of a module");
  }
  if (native !== undefined && typeof native !== "boolean") {
    throw new TypeError("settings.primkit.native must be true or false");
  }
  return value;
}
